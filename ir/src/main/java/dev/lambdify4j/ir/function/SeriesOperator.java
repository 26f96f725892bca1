package dev.lambdify4j.ir.function;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Failure;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.LoopParts;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Operator;
import dev.lambdify4j.ir.Type;
import java.util.List;

/** {@code Sum(term, index, from, to)} or {@code Product}. A range that runs backwards is empty. */
public final class SeriesOperator implements Operator {
  static final SeriesOperator SUM = new SeriesOperator("Sum", "+", 0);
  static final SeriesOperator PRODUCT = new SeriesOperator("Product", "*", 1);

  private final String name;
  private final String combination;
  private final double empty;

  private SeriesOperator(String name, String combination, double empty) {
    this.name = name;
    this.combination = combination;
    this.empty = empty;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Type resultType(List<Node> operands) {
    Operands.requireCount(name, operands, 4, 4);
    Node term = operands.get(0);
    Node index = operands.get(1);
    Operands.requireValue(name, term);
    if (index.kind() != Node.Kind.VARIABLE || index.element() != ElementType.I64) {
      throw new FormulaException(ErrorKind.TYPE, "the index of '" + name + "' must be a name");
    }
    requireBound(operands.get(2));
    requireBound(operands.get(3));
    Type promoted = Promotion.of(List.of(term));
    // Weak integers must not wrap, and nothing bounds how far a series of them grows.
    Type result = promoted.weak() ? Promotion.floating(promoted) : promoted;
    return term.type().isScalar() ? result : term.type().withElement(result.element());
  }

  private void requireBound(Node bound) {
    boolean fits =
        (bound.type().isScalar() || bound.type().isUnranked())
            && bound.element() != ElementType.C128;
    if (fits && bound.isConstant() && bound.element().isFloating()) {
      double value = bound.doubleValue();
      fits = value == Math.rint(value) && Math.abs(value) < 0x1p63;
    }
    if (!fits) {
      throw new FormulaException(ErrorKind.TYPE, boundsRule());
    }
  }

  private String boundsRule() {
    return "the bounds of '" + name + "' must be finite integers that fit an i64";
  }

  /** Returns a scalar use as a loop. */
  public Node toLoop(Graph graph, Node use) {
    Node total = graph.variable("total", Type.scalar(use.element()));
    LoopParts parts =
        new LoopParts(
            use.operand(1),
            integerBound(graph, use.operand(2)),
            integerBound(graph, use.operand(3)),
            List.of(total),
            List.of(graph.constant(use.element(), empty)),
            List.of(graph.apply(FunctionTable.standard().get(combination), total, use.operand(0))));
    return Conversions.inPlaceOf(graph, graph.loop(parts).get(0), use);
  }

  /** Returns a bound as an {@code i64}, with a check if it is real. */
  public Node integerBound(Graph graph, Node bound) {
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
    return graph.check(new Failure(boundsRule()), whole.node(), integer, integer, integer);
  }
}
