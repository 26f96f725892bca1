package dev.lambdify4j.ir.function;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Type;
import java.util.List;

/** The checks that every operator makes of its operands. */
final class Operands {
  private Operands() {}

  static void requireCount(String name, List<Node> operands, int fewest, int most) {
    if (operands.size() >= fewest && operands.size() <= most) {
      return;
    }
    String range = most == Integer.MAX_VALUE ? "at least " + fewest : fewest + " or " + most;
    String wanted = (fewest == most ? "" + most : range) + (most == 1 ? " argument" : " arguments");
    throw new FormulaException(
        ErrorKind.TYPE, "'" + name + "' takes " + wanted + ", not " + operands.size());
  }

  static void requireValue(String name, Node operand) {
    if (operand.type().form() == Type.Form.SYNTAX) {
      throw new FormulaException(
          ErrorKind.TYPE, "'" + name + "' takes numbers, not a string or a slice");
    }
  }
}
