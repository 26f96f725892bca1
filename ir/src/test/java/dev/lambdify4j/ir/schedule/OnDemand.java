package dev.lambdify4j.ir.schedule;

import dev.lambdify4j.ir.LoopParts;
import dev.lambdify4j.ir.Node;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The textbook meaning of a lazy DAG: recursion that touches only what it needs. */
final class OnDemand {
  private final Map<Node, Double> leaves;
  private final Map<Node, Double> known = new HashMap<>();

  OnDemand(Map<Node, Double> leaves) {
    this.leaves = leaves;
  }

  double valueOf(Node node) {
    if (!known.containsKey(node)) {
      known.put(node, compute(node));
    }
    return known.get(node);
  }

  private double compute(Node node) {
    return switch (node.kind()) {
      case CONSTANT -> node.doubleValue();
      case PARAMETER, VARIABLE -> leaves.get(node);
      case CALL -> call(node);
      case LOOP_RESULT -> loop(LoopParts.of(node.operand(0)));
      default -> operation(node);
    };
  }

  private double operation(Node node) {
    double first = valueOf(node.operand(0));
    return switch (node.operation()) {
      case SELECT -> valueOf(node.operand(first != 0 ? 1 : 2));
      case ADD -> first + valueOf(node.operand(1));
      case SUBTRACT -> first - valueOf(node.operand(1));
      case LESS -> first < valueOf(node.operand(1)) ? 1 : 0;
      case SIN -> Math.sin(first);
      case CONVERT -> (long) first;
      default -> throw new AssertionError(node);
    };
  }

  private double call(Node node) {
    double argument = valueOf(node.operand(0));
    try {
      return (double) node.function().handle().invokeExact(argument);
    } catch (Throwable thrown) {
      throw new AssertionError(thrown);
    }
  }

  private double loop(LoopParts loop) {
    double carried = valueOf(loop.initial().get(0));
    List<Double> bounds = List.of(valueOf(loop.from()), valueOf(loop.to()));
    for (double index = bounds.get(0); index <= bounds.get(1); index++) {
      Map<Node, Double> inside = new HashMap<>(leaves);
      inside.put(loop.index(), index);
      inside.put(loop.carried().get(0), carried);
      carried = new OnDemand(inside).valueOf(loop.next().get(0));
    }
    return carried;
  }
}
