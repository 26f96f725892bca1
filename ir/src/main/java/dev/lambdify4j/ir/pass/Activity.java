package dev.lambdify4j.ir.pass;

import dev.lambdify4j.ir.LoopParts;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.function.Binder;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Knows which nodes change with some variables, also by way of a loop's carried values. */
final class Activity {
  private final BitSet active = new BitSet();
  private final BitSet examined = new BitSet();
  private final Map<Node, List<Node>> causes = new HashMap<>();

  Activity(List<Node> variables) {
    variables.forEach(variable -> active.set(variable.id()));
  }

  boolean isActive(Node node) {
    return active.get(node.id());
  }

  /** Examines what a root depends on. Returns false if that overturned an earlier answer. */
  boolean examine(Node root) {
    List<Node> fresh = Nodes.walk(unexamined(List.of(root)), node -> unexamined(causesOf(node)));
    boolean overturned = false;
    for (boolean again = true; again; ) {
      again = false;
      for (Node node : fresh) {
        for (Node carried : newlyActiveCarried(node)) {
          active.set(carried.id());
          overturned |= examined.get(carried.id());
          again = true;
        }
        if (dependsOnActive(node)) {
          active.set(node.id());
        }
      }
    }
    if (overturned) {
      // Two loops bind one variable, and it changes in this one only.
      examined.clear();
      examine(root);
      return false;
    }
    for (Node node : fresh) {
      examined.set(node.id());
      node.operands().forEach(operand -> examined.set(operand.id()));
    }
    return true;
  }

  private List<Node> unexamined(List<Node> nodes) {
    return nodes.stream()
        .filter(node -> !examined.get(node.id()) && Differentials.passesChange(node))
        .toList();
  }

  /** An integral also changes with what its integrand compares, though the integrand does not. */
  private List<Node> causesOf(Node node) {
    return Binder.isNumerical(node)
        ? causes.computeIfAbsent(node, Derivatives::causesOf)
        : node.operands();
  }

  private List<Node> newlyActiveCarried(Node node) {
    if (node.kind() != Node.Kind.LOOP) {
      return List.of();
    }
    LoopParts loop = LoopParts.of(node);
    return IntStream.range(0, loop.carried().size())
        .filter(i -> isActive(loop.initial().get(i)) || isActive(loop.next().get(i)))
        .mapToObj(loop.carried()::get)
        .filter(carried -> !isActive(carried))
        .toList();
  }

  private boolean dependsOnActive(Node node) {
    if (node.kind() == Node.Kind.LOOP_RESULT) {
      return isActive(LoopParts.of(node.operand(0)).carried().get(node.resultIndex()));
    }
    for (Node operand : causesOf(node)) {
      if (isActive(operand)) {
        return true;
      }
    }
    return false;
  }
}
