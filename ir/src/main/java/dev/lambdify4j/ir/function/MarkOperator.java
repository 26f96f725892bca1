package dev.lambdify4j.ir.function;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Operator;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.tensor.Operands;
import java.util.List;

/**
 * {@code mark(value, name)}: the value, under a name by which it can be differentiated. The name
 * keeps it apart from other expressions that happen to equal it.
 */
public final class MarkOperator implements Operator {
  MarkOperator() {}

  public static boolean isMark(Node node) {
    return node.kind() == Node.Kind.APPLY && node.operator() instanceof MarkOperator;
  }

  @Override
  public String canonicalName() {
    return "mark";
  }

  @Override
  public Type resultType(List<Node> operands) {
    Operands.requireCount(canonicalName(), operands, 2, 2);
    Node value = operands.get(0);
    Operands.requireValues(canonicalName(), List.of(value));
    if (operands.get(1).kind() != Node.Kind.TEXT) {
      throw new FormulaException(ErrorKind.TYPE, "'mark' takes a value and its name");
    }
    boolean becomesReal = value.type().weak() && value.element() == ElementType.I64;
    return value.type().withElement(becomesReal ? ElementType.F64 : value.element());
  }
}
