package dev.lambdify4j.ir.function;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Failure;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.LoopParts;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Type;
import java.util.List;

/** {@code Sum(term, index, from, to)} or {@code Product}. A range that runs backwards is empty. */
public final class Series {
  private Series() {}

  static Type type(String name, List<Node> operands) {
    Node term = operands.get(0);
    requireBound(name, operands.get(2));
    requireBound(name, operands.get(3));
    Type promoted = Promotion.of(List.of(term));
    // Weak integers must not wrap, and nothing bounds how far a series of them grows.
    Type result = promoted.weak() ? Promotion.floating(promoted) : promoted;
    return term.type().isScalar() ? result : term.type().withElement(result.element());
  }

  /** Tells whether a sum runs from {@code -oo} or to {@code oo}. */
  static boolean isInfinite(List<Node> operands) {
    return isEndless(operands.get(2), -1) || isEndless(operands.get(3), 1);
  }

  /** Tells whether a bound is the infinity of a sign. */
  public static boolean isEndless(Node bound, int sign) {
    return bound.isConstant()
        && bound.element().isFloating()
        && bound.doubleValue() == sign * Double.POSITIVE_INFINITY;
  }

  static Type infiniteType(List<Node> operands) {
    if (!isInfinite(operands)) {
      throw new FormulaException(ErrorKind.TYPE, "an infinite sum needs an infinite bound");
    }
    for (int sign = -1; sign <= 1; sign += 2) {
      Node bound = operands.get(sign < 0 ? 2 : 3);
      if (!isEndless(bound, sign)) {
        requireBound("Sum", bound);
      }
    }
    Node term = operands.get(0);
    Type result = Promotion.floating(Promotion.of(List.of(term)));
    return term.type().isScalar() ? result : term.type().withElement(result.element());
  }

  static void requireBound(String name, Node bound) {
    boolean fits =
        (bound.type().isScalar() || bound.type().isUnranked())
            && bound.element() != ElementType.C128;
    if (fits && bound.isConstant() && bound.element().isFloating()) {
      double value = bound.doubleValue();
      fits = value == Math.rint(value) && Math.abs(value) < 0x1p63;
    }
    if (!fits) {
      throw new FormulaException(ErrorKind.TYPE, boundsRule(name));
    }
  }

  private static String boundsRule(String name) {
    return "the bounds of '" + name + "' must be finite integers that fit an i64";
  }

  static Node toLoop(Graph graph, Node use, Combiner combiner) {
    Node total = graph.variable("total", Type.scalar(use.element()));
    LoopParts parts =
        new LoopParts(
            use.operand(1),
            integerBound(graph, use, use.operand(2)),
            integerBound(graph, use, use.operand(3)),
            List.of(total),
            List.of(graph.constant(use.element(), combiner.identity().orElseThrow())),
            List.of(
                graph.apply(
                    FunctionTable.standard().get(combiner.function()), total, use.operand(0))));
    return Conversions.inPlaceOf(graph, graph.loop(parts).get(0), use);
  }

  /** Returns a bound as an {@code i64}, with a check if it is real. */
  public static Node integerBound(Graph graph, Node use, Node bound) {
    if (bound.isConstant()) {
      return graph.i64(
          bound.element().isFloating() ? (long) bound.doubleValue() : bound.longValue());
    }
    Node integer = Conversions.to(graph, bound, ElementType.I64);
    if (!bound.element().isFloating()) {
      return integer;
    }
    Term real = new Term(graph, bound);
    Term whole =
        real.call("==", real.call("floor"))
            .call("&", real.call("Abs").call("<", real.number(0x1p63)));
    return graph.check(
        new Failure(boundsRule(Binder.of(use).spelling())),
        whole.node(),
        integer,
        integer,
        integer);
  }
}
