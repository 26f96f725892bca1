package dev.lambdify4j.ir.interpret;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.math.Elementary;
import dev.lambdify4j.ir.math.Fma;
import dev.lambdify4j.kernel.Operation;

/**
 * What each kernel operation means. A value is one {@code long}: an integer itself, a boolean 0 or
 * 1, and a real of either precision the bits of its double.
 */
public final class Semantics {
  private Semantics() {}

  public static long bits(double real) {
    return Double.doubleToRawLongBits(real);
  }

  public static double real(long bits) {
    return Double.longBitsToDouble(bits);
  }

  /**
   * Applies an operation from {@code SELECT} on. Operands that it lacks are ignored.
   *
   * @param from the type of the last operand
   * @param to the type of the result
   */
  public static long apply(
      Operation operation, ElementType from, ElementType to, long a, long b, long c) {
    if (operation == Operation.SELECT) {
      return a != 0 ? b : c;
    }
    if (operation == Operation.CONVERT) {
      return convert(a, from, to);
    }
    if (operation == Operation.TO_BITS) {
      return from == ElementType.F32 ? Float.floatToRawIntBits((float) real(a)) : a;
    }
    if (operation == Operation.FROM_BITS) {
      return to == ElementType.F32 ? bits(Float.intBitsToFloat((int) a)) : a;
    }
    if (!from.isFloating()) {
      return operation == Operation.NOT && from == ElementType.BOOL
          ? a ^ 1
          : integer(operation, a, b);
    }
    if (to == ElementType.BOOL) {
      return compare(operation, real(a), real(b)) ? 1 : 0;
    }
    if (to == ElementType.F64) {
      return bits(arithmetic(operation, real(a), real(b), real(c)));
    }
    // A double has over twice a float's digits, so rounding twice is harmless except in an FMA.
    return bits(
        operation == Operation.FMA
            ? Fma.of((float) real(a), (float) real(b), (float) real(c))
            : (float) arithmetic(operation, real(a), real(b), real(c)));
  }

  private static long convert(long value, ElementType from, ElementType to) {
    boolean floating = from.isFloating();
    return switch (to) {
      case BOOL -> (floating ? real(value) != 0 : value != 0) ? 1 : 0;
      case I64 -> floating ? (long) real(value) : value;
      case F32 -> bits(floating ? (float) real(value) : (float) value);
      case F64 -> floating ? value : bits((double) value);
      case C128 -> throw new IllegalArgumentException("a kernel has no complex values");
    };
  }

  private static boolean compare(Operation operation, double a, double b) {
    return switch (operation) {
      case EQUAL -> a == b;
      case NOT_EQUAL -> a != b;
      case LESS -> a < b;
      case LESS_EQUAL -> a <= b;
      default -> throw new IllegalArgumentException(operation + " is no comparison");
    };
  }

  private static long integer(Operation operation, long a, long b) {
    return switch (operation) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case FLOOR_DIVIDE -> Elementary.floorDivide(a, b);
      case FLOOR_MODULO -> Elementary.floorModulo(a, b);
      case NEGATE -> -a;
      case ABS -> Math.abs(a);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case EQUAL -> a == b ? 1 : 0;
      case NOT_EQUAL -> a != b ? 1 : 0;
      case LESS -> a < b ? 1 : 0;
      case LESS_EQUAL -> a <= b ? 1 : 0;
      case AND -> a & b;
      case OR -> a | b;
      case XOR -> a ^ b;
      case NOT -> ~a;
      case SHIFT_LEFT -> a << b;
      case SHIFT_RIGHT -> a >> b;
      default -> throw new IllegalArgumentException(operation + " takes no integers");
    };
  }

  private static double arithmetic(Operation operation, double a, double b, double c) {
    return switch (operation) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case FMA -> Fma.of(a, b, c);
      case REMAINDER -> a % b;
      case NEGATE -> -a;
      case ABS -> Math.abs(a);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case COPY_SIGN -> Math.copySign(a, b);
      case FLOOR -> Math.floor(a);
      case CEIL -> Math.ceil(a);
      case ROUND -> Math.rint(a);
      case SQRT -> Math.sqrt(a);
      case CBRT -> Math.cbrt(a);
      case HYPOT -> Math.hypot(a, b);
      case POW -> Elementary.pow(a, b);
      case EXP -> Math.exp(a);
      case EXP2 -> Elementary.exp2(a);
      case EXPM1 -> Math.expm1(a);
      case LOG -> Math.log(a);
      case LOG2 -> Elementary.log2(a);
      case LOG10 -> Math.log10(a);
      case LOG1P -> Math.log1p(a);
      case SIN -> Math.sin(a);
      case COS -> Math.cos(a);
      case TAN -> Math.tan(a);
      case ASIN -> Math.asin(a);
      case ACOS -> Math.acos(a);
      case ATAN -> Math.atan(a);
      case ATAN2 -> Math.atan2(a, b);
      case SINH -> Math.sinh(a);
      case COSH -> Math.cosh(a);
      case TANH -> Math.tanh(a);
      default -> throw new IllegalArgumentException(operation + " takes no reals");
    };
  }
}
