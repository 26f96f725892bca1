package dev.lambdify4j.ir.pass;

import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Operator;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.function.Conversions;
import dev.lambdify4j.ir.function.MarkOperator;
import dev.lambdify4j.ir.function.ScalarFunction;

/** Writes out the functions that the table defines by others, such as {@code sec}; drops marks. */
public final class Inlining {
  private Inlining() {}

  public static Program run(Program program) {
    return Applications.replace(program, Inlining::isDefined, graph -> use -> inline(graph, use));
  }

  private static boolean isDefined(Operator operator) {
    return operator instanceof MarkOperator
        || (operator instanceof ScalarFunction function && function.hasDefinition());
  }

  private static Node inline(Graph graph, Node use) {
    return MarkOperator.isMark(use)
        ? Conversions.inPlaceOf(graph, use.operand(0), use)
        : ScalarFunction.of(use).inline(graph, use);
  }
}
