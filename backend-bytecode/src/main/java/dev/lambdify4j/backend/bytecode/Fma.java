package dev.lambdify4j.backend.bytecode;

/**
 * The results of {@link Math#fma} on any CPU. Without the instruction, the JDK computes them in
 * {@code BigDecimal}, which is a thousand times slower. Like {@code Support}, this repeats what the
 * interpreter has, since a backend cannot reach that.
 */
public final class Fma {
  /** The instruction passes a NaN's payload on, and the JDK's substitute does not. */
  public static final boolean IN_HARDWARE =
      Double.doubleToRawLongBits(Math.fma(Double.longBitsToDouble(-1), 1, 1)) == -1;

  private Fma() {}

  /** Returns {@code a * b + c}, rounded once. */
  public static double fma(double a, double b, double c) {
    return IN_HARDWARE ? Math.fma(a, b, c) : emulated(a, b, c);
  }

  /** Returns {@code a * b + c}, rounded once. */
  public static float fma(float a, float b, float c) {
    return IN_HARDWARE ? Math.fma(a, b, c) : emulated(a, b, c);
  }

  static float emulated(float a, float b, float c) {
    double product = (double) a * b;
    return (float) (Double.isFinite(product + c) ? sumToOdd(product, c) : product + c);
  }

  static double emulated(double a, double b, double c) {
    if (Math.abs(Math.getExponent(a)) < 400
        && Math.abs(Math.getExponent(b)) < 400
        && Math.abs(c) < 0x1p900) {
      return scaled(a, b, c, 0);
    }
    if (a == 0 || b == 0 || !Double.isFinite(a) || !Double.isFinite(b)) {
      return a * b + c;
    }
    int scale = Math.getExponent(a) + Math.getExponent(b);
    int lead = Math.getExponent(c) - scale;
    if (c == 0 || !Double.isFinite(c) || lead > 60) {
      return c == 0 ? a * b : c;
    }
    // Of an addend far below the product, only the sign matters.
    double addend = lead < -400 ? Math.copySign(0x1p-400, c) : Math.scalb(c, -scale);
    return scaled(
        Math.scalb(a, -Math.getExponent(a)), Math.scalb(b, -Math.getExponent(b)), addend, scale);
  }

  /** Returns {@code (a * b + c) * 2^scale}, by the method of Boldo and Melquiond. */
  private static double scaled(double a, double b, double c, int scale) {
    double product = a * b;
    double aHigh = upperHalf(a);
    double bHigh = upperHalf(b);
    double productError =
        aHigh * bHigh
            - product
            + aHigh * (b - bHigh)
            + (a - aHigh) * bHigh
            + (a - aHigh) * (b - bHigh);
    double high = product + c;
    double low = sumToOdd(errorOfSum(product, c), productError);
    double sum = high + low;
    if (scale == 0) {
      return sum;
    }
    // A subnormal result is rounded a second time, and a tie there may be none in truth.
    double result = Math.scalb(sum, scale);
    double dropped = sum - Math.scalb(result, -scale);
    boolean tie = Math.abs(dropped) == Math.scalb(1.0, -1075 - scale);
    return tie && Math.signum(dropped) * errorOfSum(high, low) > 0
        ? Math.scalb(sum + dropped, scale)
        : result;
  }

  private static double upperHalf(double x) {
    double spread = x * (0x1p27 + 1);
    return spread - (spread - x);
  }

  private static double errorOfSum(double a, double b) {
    double sum = a + b;
    double added = sum - a;
    return (a - (sum - added)) + (b - added);
  }

  /** Rounds an inexact sum to its odd neighbour, so that a further rounding sees no false tie. */
  private static double sumToOdd(double a, double b) {
    long sum = Double.doubleToRawLongBits(a + b);
    double error = errorOfSum(a, b);
    long towardsZero = (sum ^ Double.doubleToRawLongBits(error)) >> 63;
    return Double.longBitsToDouble(error == 0 ? sum : (sum + towardsZero) | 1);
  }
}
