package dev.lambdify4j.parser.translate;

import dev.lambdify4j.ir.Complex;
import dev.lambdify4j.ir.Node;

/** The values of short products of literals, such as {@code 3/2} and {@code -2*I*pi}. */
final class Literals {
  private static final int DEEPEST = 6;
  private static final Complex UNKNOWN = new Complex(Double.NaN, Double.NaN);

  private Literals() {}

  /** Returns the real value of a node, or NaN. */
  static double real(Node node) {
    Complex value = valueOf(node, DEEPEST);
    return value.im() == 0 ? value.re() : Double.NaN;
  }

  /** Returns the whole {@code n} of a node that is {@code n*I*pi}, or NaN. */
  static double halfTurns(Node node) {
    Complex value = valueOf(node, DEEPEST);
    double turns = value.im() / Math.PI;
    boolean isWhole = Math.abs(turns - Math.rint(turns)) <= 4 * Math.ulp(turns);
    return value.re() == 0 && isWhole ? Math.rint(turns) : Double.NaN;
  }

  private static Complex valueOf(Node node, int depth) {
    if (node.isConstant()) {
      return node.value() instanceof Complex value ? value : new Complex(node.doubleValue(), 0);
    }
    if (depth == 0 || node.kind() != Node.Kind.APPLY) {
      return UNKNOWN;
    }
    return switch (node.name()) {
      case "pi" -> new Complex(Math.PI, 0);
      case "neg" -> times(new Complex(-1, 0), valueOf(node.operand(0), depth - 1));
      case "*" -> times(valueOf(node.operand(0), depth - 1), valueOf(node.operand(1), depth - 1));
      case "/", "Rational" -> {
        Complex dividend = valueOf(node.operand(0), depth - 1);
        Complex divisor = valueOf(node.operand(1), depth - 1);
        yield divisor.im() == 0
            ? new Complex(dividend.re() / divisor.re(), dividend.im() / divisor.re())
            : UNKNOWN;
      }
      default -> UNKNOWN;
    };
  }

  private static Complex times(Complex a, Complex b) {
    return new Complex(a.re() * b.re() - a.im() * b.im(), a.re() * b.im() + a.im() * b.re());
  }
}
