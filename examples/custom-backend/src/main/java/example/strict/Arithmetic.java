package example.strict;

import static example.strict.Frame.bits;
import static example.strict.Frame.real;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.kernel.Operation;
import java.util.function.DoubleBinaryOperator;
import java.util.function.LongBinaryOperator;

/** The table of operations. One with a single operand ignores the second. */
final class Arithmetic {
  private Arithmetic() {}

  static LongBinaryOperator of(Instruction instruction) {
    Operation operation = instruction.operation();
    ElementType from = instruction.operands().get(0).type();
    if (operation == Operation.CONVERT) {
      return conversion(from.isFloating(), instruction.type());
    } else if (!from.isFloating()) {
      return integer(operation, from == ElementType.BOOL ? 1 : -1);
    }
    DoubleBinaryOperator function = floating(operation);
    LongBinaryOperator rounding = conversion(true, instruction.type());
    return (a, b) -> rounding.applyAsLong(bits(function.applyAsDouble(real(a), real(b))), 0);
  }

  static long fma(ElementType type, long[] values, int[] operands) {
    double a = real(values[operands[0]]);
    double b = real(values[operands[1]]);
    double c = real(values[operands[2]]);
    return bits(
        type == ElementType.F32 ? Math.fma((float) a, (float) b, (float) c) : Math.fma(a, b, c));
  }

  private static LongBinaryOperator conversion(boolean fromReal, ElementType to) {
    return switch (to) {
      case BOOL -> (a, b) -> (fromReal ? real(a) != 0 : a != 0) ? 1 : 0;
      case I64 -> (a, b) -> fromReal ? (long) real(a) : a;
      case F32 -> (a, b) -> bits(fromReal ? (float) real(a) : (float) a);
      case F64, C128 -> (a, b) -> fromReal ? a : bits((double) a);
    };
  }

  private static LongBinaryOperator integer(Operation operation, long allBits) {
    return switch (operation) {
      case ADD -> (a, b) -> a + b;
      case SUBTRACT -> (a, b) -> a - b;
      case MULTIPLY -> (a, b) -> a * b;
      case FLOOR_DIVIDE -> (a, b) -> b == 0 ? 0 : Math.floorDiv(a, b);
      case FLOOR_MODULO -> (a, b) -> b == 0 ? 0 : Math.floorMod(a, b);
      case NEGATE -> (a, b) -> -a;
      case ABS -> (a, b) -> Math.abs(a);
      case MIN -> Math::min;
      case MAX -> Math::max;
      case EQUAL -> (a, b) -> a == b ? 1 : 0;
      case NOT_EQUAL -> (a, b) -> a != b ? 1 : 0;
      case LESS -> (a, b) -> a < b ? 1 : 0;
      case LESS_EQUAL -> (a, b) -> a <= b ? 1 : 0;
      case AND -> (a, b) -> a & b;
      case OR -> (a, b) -> a | b;
      case XOR -> (a, b) -> a ^ b;
      case NOT -> (a, b) -> a ^ allBits;
      case SHIFT_LEFT -> (a, b) -> a << b;
      case SHIFT_RIGHT -> (a, b) -> a >> b;
      default -> throw new IllegalArgumentException(operation + " takes no integers");
    };
  }

  private static DoubleBinaryOperator floating(Operation operation) {
    return switch (operation) {
      case ADD -> (a, b) -> a + b;
      case SUBTRACT -> (a, b) -> a - b;
      case MULTIPLY -> (a, b) -> a * b;
      case DIVIDE -> (a, b) -> a / b;
      case REMAINDER -> (a, b) -> a % b;
      case NEGATE -> (a, b) -> -a;
      case ABS -> (a, b) -> StrictMath.abs(a);
      case MIN -> StrictMath::min;
      case MAX -> StrictMath::max;
      case COPY_SIGN -> StrictMath::copySign;
      case FLOOR -> (a, b) -> StrictMath.floor(a);
      case CEIL -> (a, b) -> StrictMath.ceil(a);
      case ROUND -> (a, b) -> StrictMath.rint(a);
      case EQUAL -> (a, b) -> a == b ? 1 : 0;
      case NOT_EQUAL -> (a, b) -> a != b ? 1 : 0;
      case LESS -> (a, b) -> a < b ? 1 : 0;
      case LESS_EQUAL -> (a, b) -> a <= b ? 1 : 0;
      case SQRT -> (a, b) -> StrictMath.sqrt(a);
      case CBRT -> (a, b) -> StrictMath.cbrt(a);
      case HYPOT -> StrictMath::hypot;
      case POW -> (a, b) -> a == 1 || (a == -1 && Double.isInfinite(b)) ? 1 : StrictMath.pow(a, b);
      case EXP -> (a, b) -> StrictMath.exp(a);
      case EXP2 -> (a, b) -> StrictMath.pow(2, a);
      case EXPM1 -> (a, b) -> StrictMath.expm1(a);
      case LOG -> (a, b) -> StrictMath.log(a);
      case LOG2 -> (a, b) -> log2(a);
      case LOG10 -> (a, b) -> StrictMath.log10(a);
      case LOG1P -> (a, b) -> StrictMath.log1p(a);
      case SIN -> (a, b) -> StrictMath.sin(a);
      case COS -> (a, b) -> StrictMath.cos(a);
      case TAN -> (a, b) -> StrictMath.tan(a);
      case ASIN -> (a, b) -> StrictMath.asin(a);
      case ACOS -> (a, b) -> StrictMath.acos(a);
      case ATAN -> (a, b) -> StrictMath.atan(a);
      case ATAN2 -> StrictMath::atan2;
      case SINH -> (a, b) -> StrictMath.sinh(a);
      case COSH -> (a, b) -> StrictMath.cosh(a);
      case TANH -> (a, b) -> StrictMath.tanh(a);
      default -> throw new IllegalArgumentException(operation + " takes no reals");
    };
  }

  /** The quotient alone would miss some powers of 2 by an ulp. */
  private static double log2(double x) {
    double quotient = StrictMath.log(x) / StrictMath.log(2);
    int nearest = (int) StrictMath.rint(quotient);
    return Double.isFinite(quotient) && x == StrictMath.scalb(1.0, nearest) ? nearest : quotient;
  }
}
