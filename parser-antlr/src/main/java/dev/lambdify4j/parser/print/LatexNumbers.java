package dev.lambdify4j.parser.print;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Complex;
import dev.lambdify4j.ir.Node;

/** Writes constants in LaTeX. */
final class LatexNumbers {
  private LatexNumbers() {}

  static String of(Node constant) {
    if (constant.value() instanceof Boolean truth) {
      return truth ? "\\mathrm{true}" : "\\mathrm{false}";
    }
    if (constant.value() instanceof Complex value) {
      double size = Math.abs(value.im());
      String imaginary = (size == 1 ? "" : real(size, ElementType.F64) + " \\, ") + "\\mathrm{i}";
      return value.re() == 0
          ? (value.im() < 0 ? "-" : "") + imaginary
          : real(value.re(), ElementType.F64) + (value.im() < 0 ? " - " : " + ") + imaginary;
    }
    return constant.value() instanceof Double value
        ? real(value, constant.element())
        : constant.name();
  }

  /** Tells whether a constant is one term with a minus before it. */
  static boolean isNegative(Node constant) {
    return !hasTwoParts(constant) && of(constant).startsWith("-");
  }

  /** Returns the precedence of a constant, leaving its sign aside. */
  static Precedence precedenceOf(Node constant) {
    String written = of(constant);
    if (written.contains(" ")) {
      return hasTwoParts(constant) ? Precedence.SUM : Precedence.PRODUCT;
    }
    return written.contains("^") ? Precedence.POWER : Precedence.ATOM;
  }

  private static boolean hasTwoParts(Node constant) {
    return constant.value() instanceof Complex value && value.re() != 0;
  }

  private static String real(double value, ElementType element) {
    if (Double.isNaN(value)) {
      return "\\mathrm{NaN}";
    }
    if (Double.isInfinite(value)) {
      return value < 0 ? "-\\infty" : "\\infty";
    }
    String[] parts = Decimals.shortest(value, element).split("E", -1);
    String digits =
        parts[0].endsWith(".0") ? parts[0].substring(0, parts[0].length() - 2) : parts[0];
    if (parts.length == 1) {
      return digits;
    }
    String factor = digits.matches("-?1") ? digits.replace("1", "") : digits + " \\cdot ";
    return factor + "10^{" + parts[1] + "}";
  }
}
