package dev.lambdify4j.ir.pass;

import dev.lambdify4j.ir.BoundedCache;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.function.DerivativeOperator;

/** Replaces each {@code diff} by the derivative. Those in one variable share their work. */
public final class Differentiation {
  /** Each variable's state may be as large as the program. */
  private static final int REMEMBERED_VARIABLES = 64;

  private final Graph graph;
  private final BoundedCache<Node, ForwardMode> byVariable =
      new BoundedCache<>(REMEMBERED_VARIABLES);

  Differentiation(Graph graph) {
    this.graph = graph;
  }

  public static Program run(Program program) {
    return Applications.replace(
        program, DerivativeOperator.class::isInstance, graph -> new Differentiation(graph)::take);
  }

  Node take(Node diff) {
    ForwardMode mode = byVariable.get(diff.operand(1), x -> new ForwardMode(graph, x));
    return mode.derivative(diff.operand(0), diff.operand(2).longValue());
  }
}
