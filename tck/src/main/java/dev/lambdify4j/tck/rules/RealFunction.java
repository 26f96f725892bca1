package dev.lambdify4j.tck.rules;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.kernel.Operation;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * An operation that may be inexact.
 *
 * @param form its text, with A and B for the operands
 * @param ulps the contract's bound, which is that of OpenCL's full profile
 * @param strict a second source of values, which unlike the table takes any arguments
 */
record RealFunction(Operation operation, String form, double ulps, DoubleBinaryOperator strict) {
  static final List<RealFunction> ALL =
      List.of(
          new RealFunction(Operation.DIVIDE, "A / B", 2.5, (a, b) -> a / b),
          unary(Operation.SQRT, 3, StrictMath::sqrt),
          unary(Operation.CBRT, 2, StrictMath::cbrt),
          new RealFunction(Operation.HYPOT, "hypot(A, B)", 4, StrictMath::hypot),
          new RealFunction(Operation.POW, "A ** B", 16, RealFunction::power),
          unary(Operation.EXP, 3, StrictMath::exp),
          unary(Operation.EXP2, 3, a -> StrictMath.pow(2, a)),
          unary(Operation.EXPM1, 3, StrictMath::expm1),
          unary(Operation.LOG, 3, StrictMath::log),
          unary(Operation.LOG2, 3, a -> StrictMath.log(a) / StrictMath.log(2)),
          unary(Operation.LOG10, 3, StrictMath::log10),
          unary(Operation.LOG1P, 2, StrictMath::log1p),
          unary(Operation.SIN, 4, StrictMath::sin),
          unary(Operation.COS, 4, StrictMath::cos),
          unary(Operation.TAN, 5, StrictMath::tan),
          unary(Operation.ASIN, 4, StrictMath::asin),
          unary(Operation.ACOS, 4, StrictMath::acos),
          unary(Operation.ATAN, 5, StrictMath::atan),
          new RealFunction(Operation.ATAN2, "atan2(A, B)", 6, StrictMath::atan2),
          unary(Operation.SINH, 4, StrictMath::sinh),
          unary(Operation.COSH, 4, StrictMath::cosh),
          unary(Operation.TANH, 5, StrictMath::tanh));

  private static RealFunction unary(Operation operation, double ulps, DoubleUnaryOperator strict) {
    return new RealFunction(
        operation,
        operation.name().toLowerCase(Locale.ROOT) + "(A)",
        ulps,
        (a, b) -> strict.applyAsDouble(a));
  }

  private static double power(double base, double exponent) {
    boolean one = base == 1 || (base == -1 && Double.isInfinite(exponent));
    return one ? 1 : StrictMath.pow(base, exponent);
  }

  String name() {
    return operation.name().toLowerCase(Locale.ROOT);
  }

  boolean isBinary() {
    return form.contains("B");
  }

  private boolean isCorrectlyRoundedInDouble() {
    return operation == Operation.DIVIDE || operation == Operation.SQRT;
  }

  double bound(ElementType type) {
    return type == ElementType.F64 && isCorrectlyRoundedInDouble() ? 0.5 : ulps;
  }

  /** Returns how far {@link #strict} may itself be from the truth, in ulps of a type. */
  double strictError(ElementType type) {
    if (type == ElementType.F32) {
      return 0.001;
    }
    return switch (operation) {
      case DIVIDE, SQRT -> 0;
      case LOG2, SINH, COSH, TANH -> 2.5;
      case ATAN2, LOG10 -> 2;
      default -> 1;
    };
  }

  String expression(ElementType type) {
    return type == ElementType.F32
        ? form.replace("A", "u").replace("B", "v")
        : form.replace("A", "x").replace("B", "y");
  }
}
