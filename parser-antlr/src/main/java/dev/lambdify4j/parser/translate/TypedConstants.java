package dev.lambdify4j.parser.translate;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Complex;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Type;
import java.util.List;

/**
 * Numbers that keep their type, such as {@code f32(0.1)}, and complex numbers by parts. With these
 * every constant of the IR can be written.
 */
final class TypedConstants {
  private TypedConstants() {}

  static Node of(Graph graph, String function, List<Node> operands) {
    if (function.equals("c128") || function.equals("complex")) {
      Complex value = complex(function, operands);
      return function.equals("c128")
          ? graph.constant(Type.scalar(ElementType.C128), value)
          : graph.literal(value);
    }
    if (operands.size() != 1) {
      throw misuse(function);
    }
    Node operand = operands.get(0);
    if (function.equals("i64")) {
      if (operand.value() instanceof Long integer) {
        return graph.i64(integer);
      }
      throw misuse(function);
    }
    ElementType element = function.equals("f32") ? ElementType.F32 : ElementType.F64;
    return graph.constant(element, real(function, operand));
  }

  private static Complex complex(String function, List<Node> operands) {
    if (operands.size() == 2) {
      return new Complex(real(function, operands.get(0)), real(function, operands.get(1)));
    }
    if (operands.size() != 1) {
      throw misuse(function);
    }
    Node operand = operands.get(0);
    return operand.value() instanceof Complex value
        ? value
        : new Complex(real(function, operand), 0);
  }

  private static double real(String function, Node operand) {
    boolean negated = operand.applies("neg");
    if ((negated ? operand.operand(0) : operand).value() instanceof Number number) {
      return negated ? -number.doubleValue() : number.doubleValue();
    }
    throw misuse(function);
  }

  private static FormulaException misuse(String function) {
    String usage =
        switch (function) {
          case "i64" -> "one whole number, as in i64(3); trunc(x) drops a fraction";
          case "c128", "complex" -> "two numbers; for other values write a + b*I";
          default -> "one number; a parameter gets its type from 'inputs x: " + function + "'";
        };
    return new FormulaException(ErrorKind.TYPE, "'" + function + "' takes " + usage);
  }
}
