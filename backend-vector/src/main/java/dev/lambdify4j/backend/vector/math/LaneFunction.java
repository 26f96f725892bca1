package dev.lambdify4j.backend.vector.math;

import dev.lambdify4j.backend.vector.lane.LaneValue;
import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.kernel.Operation;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The kernel operations and built-in calls, by name, that take several primitives. */
public enum LaneFunction {
  COPY_SIGN,
  FLOOR,
  CEIL,
  ROUND,
  REMAINDER,
  CBRT,
  HYPOT,
  POW,
  EXP,
  EXP2,
  EXPM1,
  LOG,
  LOG2,
  LOG10,
  LOG1P,
  SIN,
  COS,
  TAN,
  ASIN,
  ACOS,
  ATAN,
  ATAN2,
  SINH,
  COSH,
  TANH,
  ERF,
  ERFC;

  private static final Map<String, LaneFunction> BY_NAME = new HashMap<>();

  static {
    for (LaneFunction function : values()) {
      BY_NAME.put(function.name(), function);
    }
  }

  /** Returns the function that an instruction computes, if it is one of these. */
  public static Optional<LaneFunction> of(Instruction instruction) {
    boolean builtIn =
        instruction.operation() == Operation.CALL && instruction.function().isBuiltIn();
    String name =
        builtIn
            ? instruction.function().name().toUpperCase(Locale.ROOT)
            : instruction.operation().name();
    return Optional.ofNullable(BY_NAME.get(name));
  }

  /** Tells whether this has one right result, which any other implementation gives too. */
  public boolean isExact() {
    return this == COPY_SIGN || this == FLOOR || this == CEIL || this == ROUND || this == REMAINDER;
  }

  public LaneValue apply(List<LaneValue> arguments) {
    LaneValue x = arguments.get(0);
    return switch (this) {
      case COPY_SIGN -> Rounding.copySign(x, arguments.get(1));
      case FLOOR -> Rounding.floor(x);
      case CEIL -> Rounding.ceil(x);
      case ROUND -> Rounding.round(x);
      case REMAINDER -> Rounding.remainder(x, arguments.get(1));
      case CBRT -> Powers.cbrt(x);
      case HYPOT -> Powers.hypot(x, arguments.get(1));
      case POW -> Powers.pow(x, arguments.get(1));
      case EXP -> Exponentials.exp(x);
      case EXP2 -> Exponentials.exp2(x);
      case EXPM1 -> Exponentials.expm1(x);
      case LOG -> Logarithms.log(x);
      case LOG2 -> Logarithms.log2(x);
      case LOG10 -> Logarithms.log10(x);
      case LOG1P -> Logarithms.log1p(x);
      case SIN -> Trigonometry.sin(x);
      case COS -> Trigonometry.cos(x);
      case TAN -> Trigonometry.tan(x);
      case ASIN -> Trigonometry.asin(x);
      case ACOS -> Trigonometry.acos(x);
      case ATAN -> Trigonometry.atan(x);
      case ATAN2 -> Trigonometry.atan2(x, arguments.get(1));
      case SINH -> Exponentials.sinh(x);
      case COSH -> Exponentials.cosh(x);
      case TANH -> Exponentials.tanh(x);
      case ERF -> ErrorFunctions.erf(x);
      case ERFC -> ErrorFunctions.erfc(x);
    };
  }
}
