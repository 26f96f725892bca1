package dev.lambdify4j.ir.math;

import static dev.lambdify4j.ir.math.Special.SERIES_START;
import static dev.lambdify4j.ir.math.Special.cosPi;
import static dev.lambdify4j.ir.math.Special.digamma;
import static dev.lambdify4j.ir.math.Special.gamma;
import static dev.lambdify4j.ir.math.Special.isInteger;
import static dev.lambdify4j.ir.math.Special.isPole;
import static dev.lambdify4j.ir.math.Special.parity;
import static dev.lambdify4j.ir.math.Special.roundingOfSum;
import static dev.lambdify4j.ir.math.Special.sinPi;
import static dev.lambdify4j.ir.math.Special.stirlingRest;

/** The rising, falling and double factorials of all reals. */
public final class Factorials {
  private static final int LONGEST_PRODUCT = 40;

  /** Up to here, gamma is finite. */
  private static final int GAMMA_END = 171;

  /** A stop on the way from a small argument to one whose gamma overflows. */
  private static final int WAYPOINT = 100;

  private Factorials() {}

  /** Returns {@code gamma(x + k)/gamma(x)}, or its limit for a whole {@code k}. */
  public static double rising(double x, double k) {
    if (Double.isNaN(x) || Double.isNaN(k)) {
      return Double.NaN;
    }
    if (isInteger(k) && Math.abs(k) <= LONGEST_PRODUCT) {
      double product = 1;
      for (int i = 0; i < Math.abs(k); i++) {
        product = k > 0 ? product * (x + i) : product / (x - (i + 1));
      }
      return product + 0;
    }
    double end = x + k;
    if (x > 0 && end > 0) {
      return ofPositive(x, k);
    }
    double sine = sinPi(x, k);
    if (isPole(x)) {
      return isPole(end) && isInteger(k) ? parity(k) * ofPositive(1 - end, k) : 0;
    }
    if (end <= 0 && sine == 0) {
      return Double.POSITIVE_INFINITY;
    }
    if (x < 0 && end <= 0) {
      return sinPi(x) / sine * ofPositive(1 - end, k);
    }
    return x < 0
        ? gamma(end) * drift(x, k) * (sinPi(x) / Math.PI * -x) * gamma(-x)
        : Math.PI / sine / gamma(x) / gamma(1 - end) * afterReflection(x, k);
  }

  /** Returns gamma of the true sum over gamma of the rounded one, which is positive. */
  private static double drift(double x, double k) {
    return 1 + roundingOfSum(x, k) * digamma(x + k);
  }

  /** As {@link #drift}, for {@code 1/gamma(1 - (x + k))}. */
  private static double afterReflection(double x, double k) {
    double end = x + k;
    return 1 + (roundingOfSum(x, k) - roundingOfSum(1, -end)) * digamma(1 - end);
  }

  static double ofPositive(double x, double k) {
    double end = x + k;
    if (Math.abs(k) > 400 || x == Double.POSITIVE_INFINITY) {
      return k > 0 ? Double.POSITIVE_INFINITY : 0;
    }
    if (Math.min(x, end) >= SERIES_START) {
      double lost = roundingOfSum(x, k);
      double root = StrictMath.pow(end, k / 2);
      double rest = StrictMath.exp(stirlingRest(end) - stirlingRest(x) + k * lost / end);
      return root * (StrictMath.exp(-k) / shareToThe(x, k, x - 0.5) * rest) * root;
    }
    if (end > GAMMA_END) {
      return ofPositive(WAYPOINT, end - WAYPOINT)
          * (gamma(WAYPOINT) * x / gamma(x + 1))
          * drift(x, k);
    }
    if (x > GAMMA_END) {
      return gamma(end) / gamma(WAYPOINT) * ofPositive(x, WAYPOINT - x) * drift(x, k);
    }
    return x < 0x1p-60 && end < 0x1p-60 ? x / end : gamma(end) / gamma(x) * drift(x, k);
  }

  /**
   * Returns {@code (a/(a + b))**power}, without the errors of rounding the sum and the quotient.
   */
  static double shareToThe(double a, double b, double power) {
    double sum = a + b;
    double share = a / sum;
    double lost = (Fma.of(-share, sum, a) - share * roundingOfSum(a, b)) / a;
    return StrictMath.pow(share, power) * StrictMath.exp(power * lost);
  }

  public static double falling(double x, double k) {
    if (isInteger(k)) {
      return parity(k) * rising(-x, k) + 0;
    }
    if (k < 0 && x > GAMMA_END / 2.0) {
      return rising(x - k + 1, k);
    }
    // The second form spares the rounding of x + 1, which matters near a pole of gamma.
    return x == k || Math.abs(x) < 0x1p-60 || Double.isInfinite(x)
        ? 1 / rising(x + 1, -k)
        : x / (x - k) / rising(x, -k);
  }

  /** Between the integers, this is the continuation that mpmath takes. */
  public static double doubled(double x) {
    if (isInteger(x) && Math.abs(x) < 320) {
      double product = 1;
      for (double factor = x; factor > 1; factor -= 2) {
        product *= factor;
      }
      for (double factor = x + 2; factor <= 0; factor += 2) {
        product /= factor;
      }
      return x < 0 && parity(x) > 0 ? Double.NaN : product;
    }
    if (x >= 320) {
      return Double.POSITIVE_INFINITY;
    }
    double scale = StrictMath.pow(2, x / 2) * StrictMath.pow(Math.PI / 2, (cosPi(x) - 1) / 4);
    return scale * (Math.abs(x) < 1 ? gamma(x / 2 + 1) : x / 2 * gamma(x / 2));
  }
}
