package dev.lambdify4j.ir.function;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Node;
import java.util.ArrayList;
import java.util.List;

/**
 * Arguments that are tuples. Operands are flat, so {@code hyper((a, b), (c,), x)} has the operands
 * {@code 2, 1, a, b, c, x}: the lengths, the entries, and the other arguments.
 */
public final class Tuples {
  private Tuples() {}

  /** Returns how many of the first arguments of a use are tuples. */
  public static int countIn(Node use) {
    return use.operator() instanceof ScalarFunction function ? function.tuples() : 0;
  }

  /** Returns the entries of each argument of a use. One that is no tuple is its only entry. */
  public static List<List<Node>> arguments(Node use) {
    List<List<Node>> arguments = new ArrayList<>();
    int tuples = countIn(use);
    int next = tuples;
    while (arguments.size() < tuples || next < use.operands().size()) {
      int length =
          arguments.size() < tuples ? (int) use.operand(arguments.size()).doubleValue() : 1;
      arguments.add(use.operands().subList(next, next + length));
      next += length;
    }
    return arguments;
  }

  static void requireLengths(ScalarFunction function, List<Node> operands) {
    long others = (long) operands.size() - function.tuples();
    boolean fit = true;
    for (Node length : operands.subList(0, function.tuples())) {
      fit &= length.isConstant() && length.value() instanceof Number && length.doubleValue() >= 0;
      others -= fit ? (int) length.doubleValue() : 0;
    }
    if (!fit || others < 0 || !function.takes(function.tuples() + (int) others)) {
      throw new FormulaException(
          ErrorKind.TYPE, "the tuples of '" + function + "' do not have the lengths that it lists");
    }
  }
}
