package dev.lambdify4j.ir.math;

/**
 * The kernel operations that {@link Math} lacks or defines differently. Generated code calls these.
 */
public final class Elementary {
  private static final double LOG2_E = 1.4426950408889634;
  private static final double LOG2_E_LOW = 2.0355273740931033e-17;

  private Elementary() {}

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

  public static long floorDivide(long dividend, long divisor) {
    return divisor == 0 ? 0 : Math.floorDiv(dividend, divisor);
  }

  public static long floorModulo(long dividend, long divisor) {
    return divisor == 0 ? 0 : Math.floorMod(dividend, divisor);
  }
}
