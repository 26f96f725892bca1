package dev.lambdify4j.parser.translate;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Complex;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.function.Conversions;
import java.util.List;
import java.util.Locale;

/**
 * A type used as a function, as in {@code f32(x)}, and {@code complex(re, im)}. A number stays a
 * constant, so every constant of the IR can be written.
 */
final class Casts {
  private Casts() {}

  static Node apply(Graph graph, String function, List<Node> operands) {
    if (function.equals("complex")) {
      if (operands.size() != 2 || !operands.stream().allMatch(Casts::isNumber)) {
        throw new FormulaException(
            ErrorKind.TYPE, "'complex' takes two numbers; for other values write a + b*I");
      }
      return graph.literal(
          new Complex(operands.get(0).doubleValue(), operands.get(1).doubleValue()));
    }
    if (operands.size() != 1) {
      throw new FormulaException(
          ErrorKind.TYPE, "'" + function + "' takes 1 argument, not " + operands.size());
    }
    ElementType target = ElementType.valueOf(function.toUpperCase(Locale.ROOT));
    Node operand = operands.get(0);
    if (operand.isConstant() && operand.element() == target) {
      return graph.constant(Type.scalar(target), operand.value());
    }
    return isNumber(operand)
        ? graph.constant(target, operand.doubleValue())
        : Conversions.to(graph, operand, target);
  }

  private static boolean isNumber(Node node) {
    return node.isConstant() && node.value() instanceof Number;
  }
}
