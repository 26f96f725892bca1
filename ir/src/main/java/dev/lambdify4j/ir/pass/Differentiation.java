package dev.lambdify4j.ir.pass;

import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.function.DerivativeOperator;
import java.util.LinkedHashMap;
import java.util.Map;

/** Replaces each {@code diff} by the derivative. Those in one variable share their work. */
final class Differentiation {
  /** Each variable's state may be as large as the program. */
  private static final int REMEMBERED_VARIABLES = 64;

  private final Graph graph;
  private final Map<Node, ForwardMode> byVariable = new LinkedHashMap<>(16, 0.75f, true);

  Differentiation(Graph graph) {
    this.graph = graph;
  }

  static Program run(Program program) {
    return Applications.replace(
        program, DerivativeOperator.class::isInstance, graph -> new Differentiation(graph)::take);
  }

  Node take(Node diff) {
    ForwardMode mode = byVariable.computeIfAbsent(diff.operand(1), x -> new ForwardMode(graph, x));
    if (byVariable.size() > REMEMBERED_VARIABLES) {
      byVariable.remove(byVariable.keySet().iterator().next());
    }
    return mode.derivative(diff.operand(0), diff.operand(2).longValue());
  }
}
