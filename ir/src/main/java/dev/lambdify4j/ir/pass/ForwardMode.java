package dev.lambdify4j.ir.pass;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.LoopParts;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.function.Binder;
import dev.lambdify4j.ir.function.Conversions;
import dev.lambdify4j.ir.function.DerivativeOperator;
import dev.lambdify4j.ir.function.Differential;
import dev.lambdify4j.ir.function.Differential.Partial;
import dev.lambdify4j.ir.function.ScalarFunction;
import dev.lambdify4j.ir.function.Term;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Derivatives in one variable, from the leaves up. A node is differentiated once and equal terms
 * are one node, so the n-th derivative grows as a power of n and not exponentially.
 */
final class ForwardMode {
  private final Graph graph;
  private final Node variable;
  private final Activity activity;
  private final Map<Node, @Nullable Change> changes = new HashMap<>();
  private final Map<Node, Change> carriedChanges = new HashMap<>();
  private final Map<Node, Function<Change, Change>> loops = new HashMap<>();

  ForwardMode(Graph graph, Node variable) {
    this.graph = graph;
    this.variable = variable;
    activity = new Activity(List.of(variable));
  }

  Node derivative(Node function, long order) {
    ElementType type = DerivativeOperator.elementOf(function, variable);
    Node result = Conversions.to(graph, function, type);
    for (long i = 0; i < order; i++) {
      result = Change.settle(graph, differentiate(result), type);
    }
    return result;
  }

  private @Nullable Change differentiate(Node root) {
    if (!activity.examine(root)) {
      changes.clear();
    }
    for (Node node :
        Nodes.within(List.of(root), x -> activity.isActive(x) && !changes.containsKey(x))) {
      changes.put(node, changeOf(node));
    }
    return changes.get(root);
  }

  private @Nullable Change changeOf(Node node) {
    if (node.equals(variable)) {
      return Change.one(graph);
    }
    if (node.kind() == Node.Kind.VARIABLE) {
      return carriedChange(node);
    }
    if (node.kind() == Node.Kind.LOOP) {
      loops.put(node, differentiateLoop(LoopParts.of(node)));
      return null;
    }
    if (node.kind() == Node.Kind.LOOP_RESULT) {
      Node carried = LoopParts.of(node.operand(0)).carried().get(node.resultIndex());
      return Objects.requireNonNull(loops.get(node.operand(0))).apply(carriedChange(carried));
    }
    if (Binder.isNumerical(node)) {
      return new NumericalDerivatives(graph, this::knownChange).of(node);
    }
    if (node.operands().stream().allMatch(operand -> changes.get(operand) == null)) {
      return null;
    }

    return node.isChoice()
        ? Change.choice(
            new Term(graph, node.operand(0)), operandChange(node, 1), operandChange(node, 2))
        : byChainRule(node);
  }

  /** Takes a node that is differentiated already, or a little arithmetic on such nodes. */
  private @Nullable Change knownChange(Node node) {
    return changes.containsKey(node) ? changes.get(node) : differentiate(node);
  }

  private @Nullable Change byChainRule(Node node) {
    requireHolomorphic(node);
    Differential differential = Differentials.of(graph, node);
    Change total = null;
    for (Partial partial : differential.partials()) {
      Change change = operandChange(node, partial.operand());
      if (change != null) {
        total =
            Change.sum(
                total, change.scaled(partial.scale()).within(Differentials.guardOf(partial)));
      }
    }
    return total == null ? null : total.scaled(differential.common()).realIfFor(node);
  }

  private @Nullable Change operandChange(Node node, int operand) {
    Change change = changes.get(node.operand(operand));
    return change == null ? null : change.widenedFor(node);
  }

  private void requireHolomorphic(Node node) {
    if (variable.element() == ElementType.C128
        && node.kind() == Node.Kind.APPLY
        && node.operator() instanceof ScalarFunction function
        && !function.isHolomorphic()) {
      throw new FormulaException(
          ErrorKind.TYPE,
          "'%s' has no derivative with respect to a complex variable; write that as x + I*y"
              .formatted(node.name()));
    }
  }

  private Change carriedChange(Node carried) {
    return carriedChanges.computeIfAbsent(carried, x -> Recurrence.variables(graph, x.element()));
  }

  private Function<Change, Change> differentiateLoop(LoopParts loop) {
    Recurrence recurrence = new Recurrence(graph, loop);
    for (int i = 0; i < loop.carried().size(); i++) {
      Node carried = loop.carried().get(i);
      if (activity.isActive(carried)) {
        recurrence.carry(
            carriedChange(carried),
            changes.get(loop.initial().get(i)),
            changes.get(loop.next().get(i)));
      }
    }
    return recurrence.close();
  }
}
