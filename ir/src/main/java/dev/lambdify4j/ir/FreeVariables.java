package dev.lambdify4j.ir;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The variables of loops and series that each node depends on and does not bind. */
public final class FreeVariables {
  private final Map<Node, Set<Node>> open = new HashMap<>();

  /** Analyses a list that holds all its own operands, operands first. */
  public FreeVariables(List<Node> nodes) {
    for (Node node : nodes) {
      if (node.kind() == Node.Kind.VARIABLE) {
        open.put(node, Set.of(node));
      } else if (!open.isEmpty()) {
        Set<Node> free = ofOperands(node);
        if (!free.isEmpty()) {
          open.put(node, free);
        }
      }
    }
  }

  public Set<Node> of(Node node) {
    return open.getOrDefault(node, Set.of());
  }

  public static Set<Node> boundBy(LoopParts loop) {
    Set<Node> bound = new HashSet<>(loop.carried());
    bound.add(loop.index());
    return bound;
  }

  private Set<Node> ofOperands(Node node) {
    if (node.applies("Sum") || node.applies("Product")) {
      Set<Node> inTerm = new HashSet<>(of(node.operand(0)));
      inTerm.remove(node.operand(1));
      return union(inTerm, node.operands().subList(2, 4));
    }
    return node.kind() == Node.Kind.LOOP
        ? ofLoop(LoopParts.of(node))
        : union(Set.of(), node.operands());
  }

  private Set<Node> ofLoop(LoopParts loop) {
    Set<Node> inBody = new HashSet<>(union(Set.of(), loop.next()));
    inBody.removeAll(boundBy(loop));
    return union(union(inBody, List.of(loop.from(), loop.to())), loop.initial());
  }

  /** Shares sets where it can, since nearly all nodes of a body have the same one. */
  private Set<Node> union(Set<Node> start, List<Node> nodes) {
    Set<Node> all = start;
    boolean owned = false;
    for (Node node : nodes) {
      Set<Node> more = of(node);
      if (all.isEmpty() && !owned) {
        all = more;
      } else if (!all.containsAll(more)) {
        all = owned ? all : new HashSet<>(all);
        owned = true;
        all.addAll(more);
      }
    }
    return all;
  }
}
