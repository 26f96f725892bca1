package dev.lambdify4j.ir.pass;

import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.function.SeriesOperator;

/** Turns each {@code Sum} and {@code Product} into a loop. */
final class SeriesLowering {
  private SeriesLowering() {}

  static Program run(Program program) {
    return Applications.replace(
        program, SeriesOperator.class::isInstance, graph -> use -> toLoop(graph, use));
  }

  static Node toLoop(Graph graph, Node use) {
    return ((SeriesOperator) use.operator()).toLoop(graph, use);
  }
}
