package dev.lambdify4j.backend.bytecode.code;

import java.util.concurrent.CancellationException;

/**
 * What generated code calls. An exported class gets copies, so these use the JDK alone, and join no
 * strings with {@code +}, for which the JDK generates classes. Each function gives the
 * interpreter's bits.
 */
public final class Support {
  private static final double LOG2_E = 1.4426950408889634;
  private static final double LOG2_E_LOW = 2.0355273740931033e-17;

  private Support() {}

  public static void requireLength(int actual, int expected, String description) {
    if (actual != expected) {
      throw failure(description.concat(" has length {0}, but needs {1}"), actual, expected);
    }
  }

  public static RuntimeException failure(String message, long first, long second) {
    return new IllegalArgumentException(
        message.replace("{0}", Long.toString(first)).replace("{1}", Long.toString(second)));
  }

  public static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the evaluation was interrupted");
    }
  }

  /** Selects by bits, because on x86 even C2's conditional move of a real is a jump. */
  public static double blend(int condition, double whenTrue, double whenFalse) {
    return Double.longBitsToDouble(
        blend(
            condition,
            Double.doubleToRawLongBits(whenTrue),
            Double.doubleToRawLongBits(whenFalse)));
  }

  /** Selects a float by bits. */
  public static float blend(int condition, float whenTrue, float whenFalse) {
    return Float.intBitsToFloat(
        blend(condition, Float.floatToRawIntBits(whenTrue), Float.floatToRawIntBits(whenFalse)));
  }

  public static long blend(int condition, long whenTrue, long whenFalse) {
    return whenFalse ^ ((whenTrue ^ whenFalse) & -(long) condition);
  }

  public static int blend(int condition, int whenTrue, int whenFalse) {
    return whenFalse ^ ((whenTrue ^ whenFalse) & -condition);
  }

  /** C's {@code pow}, which unlike Java's is 1 for a base of 1 or -1 where Java's is NaN. */
  public static double pow(double base, double exponent) {
    if (base == 1 || (base == -1 && Double.isInfinite(exponent))) {
      return 1;
    }
    // HotSpot's intrinsic gets the sign wrong for these bases and exponents from 2^51 to 2^53.
    return base == 0 || base == Double.NEGATIVE_INFINITY
        ? StrictMath.pow(base, exponent)
        : Math.pow(base, exponent);
  }

  public static double exp2(double x) {
    return Math.pow(2, x);
  }

  public static double log2(double x) {
    if (!(x > 0 && x < Double.POSITIVE_INFINITY)) {
      return Math.log(x);
    }
    int shift = x < Double.MIN_NORMAL ? 54 : 0;
    double normal = Math.scalb(x, shift);
    int exponent = Math.getExponent(normal);
    double mantissa = Math.scalb(normal, -exponent);
    if (mantissa > 1.4142135623730951) {
      mantissa /= 2;
      exponent++;
    }
    double log = Math.log(mantissa);
    return (exponent - shift) + (log * LOG2_E + log * LOG2_E_LOW);
  }

  /** Divides, rounding down, or gives 0 for a divisor of 0. */
  public static long floorDivide(long dividend, long divisor) {
    return divisor == 0 ? 0 : Math.floorDiv(dividend, divisor);
  }

  /** Returns the remainder of {@link #floorDivide}, or 0 for a divisor of 0. */
  public static long floorModulo(long dividend, long divisor) {
    return divisor == 0 ? 0 : Math.floorMod(dividend, divisor);
  }

  /** Reads an element of a table, or 0 outside it. */
  public static double load(double[] table, int offset, int length, long index) {
    return index >= 0 && index < length ? table[offset + (int) index] : 0;
  }

  /** Reads an element of a table, or 0 outside it. */
  public static float load(float[] table, int offset, int length, long index) {
    return index >= 0 && index < length ? table[offset + (int) index] : 0;
  }

  /** Reads an element of a table, or 0 outside it. */
  public static long load(long[] table, int offset, int length, long index) {
    return index >= 0 && index < length ? table[offset + (int) index] : 0;
  }

  /** Reads an element of a table, or 0 outside it. */
  public static boolean load(boolean[] table, int offset, int length, long index) {
    return index >= 0 && index < length && table[offset + (int) index];
  }
}
