package dev.lambdify4j.ir.function;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Limit;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Operator;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.tensor.Operands;
import java.util.List;

/** {@code diff(function, variable, order)}. */
public final class DerivativeOperator implements Operator {
  DerivativeOperator() {}

  /** Returns the element type of a derivative. */
  public static ElementType elementOf(Node function, Node variable) {
    return Promotion.floating(Promotion.of(List.of(function, variable))).element();
  }

  @Override
  public String canonicalName() {
    return "diff";
  }

  @Override
  public Node apply(Graph graph, List<Node> operands) {
    Node use = graph.application(this, operands);
    long total = 0;
    for (Node inner = use; inner.applies(canonicalName()); inner = inner.operand(0)) {
      graph.limits().require(Limit.DERIVATIVE_ORDER, inner.operand(2).longValue());
      total += Math.max(1, inner.operand(2).longValue());
      graph.limits().require(Limit.DERIVATIVE_ORDER, total);
    }
    return use;
  }

  @Override
  public Type resultType(List<Node> operands) {
    Operands.requireCount(canonicalName(), operands, 3, 3);
    Node function = operands.get(0);
    Node order = operands.get(2);
    Operands.requireValues(canonicalName(), List.of(function));
    requireVariable(operands.get(1));
    if (!order.isConstant() || order.element() != ElementType.I64 || order.longValue() < 0) {
      throw new FormulaException(
          ErrorKind.TYPE, "the order of a derivative must be a literal integer, 0 or more");
    }
    return function.type().withElement(elementOf(function, operands.get(1)));
  }

  private static void requireVariable(Node variable) {
    // An expression would be found by identity, and so confused with any other that equals it.
    boolean isMark = MarkOperator.isMark(variable);
    if (!isMark
        && variable.kind() != Node.Kind.PARAMETER
        && variable.kind() != Node.Kind.VARIABLE) {
      throw new FormulaException(
          ErrorKind.TYPE, "'diff' differentiates with respect to a name, not an expression");
    }
    String name = (isMark ? variable.operand(1) : variable).name();
    String subject = "'diff' cannot differentiate with respect to '" + name + "'";
    if (!variable.type().isScalar() && !variable.type().isUnranked()) {
      throw new FormulaException(
          ErrorKind.SHAPE, subject + ", which is an array; use grad or jacobian");
    }
    if (!variable.type().isInexact()) {
      throw new FormulaException(
          ErrorKind.TYPE, subject + ", which is " + variable.element() + " and not real");
    }
  }
}
