package dev.lambdify4j.ir.math;

import static dev.lambdify4j.ir.math.Special.SERIES_START;
import static dev.lambdify4j.ir.math.Special.cosPi;
import static dev.lambdify4j.ir.math.Special.gamma;
import static dev.lambdify4j.ir.math.Special.isInteger;
import static dev.lambdify4j.ir.math.Special.isPole;
import static dev.lambdify4j.ir.math.Special.parity;
import static dev.lambdify4j.ir.math.Special.sinPi;
import static dev.lambdify4j.ir.math.Special.stirlingRest;

/** The rising, falling and double factorials of all reals. */
public final class Factorials {
  private static final int LONGEST_PRODUCT = 40;

  /** Beyond this, the logarithms of two gammas would cancel. */
  private static final double FAR = 1e6;

  /** So many factors of 10 or more leave the range of doubles. */
  private static final int OUT_OF_RANGE = 400;

  private Factorials() {}

  /** Returns {@code gamma(x + k)/gamma(x)}, or its limit for a whole {@code k}. */
  public static double rising(double x, double k) {
    if (Double.isNaN(x)) {
      return x;
    }
    if (isInteger(k) && Math.abs(k) <= LONGEST_PRODUCT) {
      double product = 1;
      for (int i = 0; i < Math.abs(k); i++) {
        product = k > 0 ? product * (x + i) : product / (x - (i + 1));
      }
      return k < 0 && x > 0 && isPole(x + k) ? Double.POSITIVE_INFINITY : product + 0;
    }
    double end = x + k;
    if (x > 0 && end > 0) {
      return ofPositive(x, k);
    }
    if (!Double.isFinite(end)) {
      return Double.NaN;
    }
    if (isPole(x)) {
      return isPole(end) && isInteger(k) ? parity(k) * ofPositive(1 - end, k) : 0;
    }
    double sine = sinPi(x, k);
    if (end <= 0 && sine == 0) {
      return Double.POSITIVE_INFINITY;
    }
    return Math.max(x, end) < -FAR
        ? sinPi(x) / sine * ofPositive(1 - end, k)
        : quotient(end, Rounding.ofSum(x, k), x, 0);
  }

  static double ofPositive(double x, double k) {
    double end = x + k;
    if (Math.abs(k) > OUT_OF_RANGE || x == Double.POSITIVE_INFINITY) {
      return k > 0 ? Double.POSITIVE_INFINITY : 0;
    }
    double lost = Rounding.ofSum(x, k);
    if (Math.min(x, end) < SERIES_START) {
      return quotient(end, lost, x, 0);
    }
    double root = StrictMath.pow(end, k / 2);
    double rest = StrictMath.exp(stirlingRest(end) - stirlingRest(x) + k * lost / end);
    return root * (StrictMath.exp(-k) / shareToThe(x, k, x - 0.5) * rest) * root;
  }

  /** Divides the gammas of two numbers, each of which comes with its rounding error. */
  private static double quotient(double top, double topError, double bottom, double bottomError) {
    double[] product = Prefactor.one();
    Prefactor.timesGamma(product, top, topError, 1);
    Prefactor.timesGamma(product, bottom, bottomError, -1);
    return Prefactor.value(product, 1, 0);
  }

  /**
   * Returns {@code (a/(a + b))**power}, without the errors of rounding the sum and the quotient.
   */
  static double shareToThe(double a, double b, double power) {
    double sum = a + b;
    double share = a / sum;
    double lost = (Fma.of(-share, sum, a) - share * Rounding.ofSum(a, b)) / a;
    return StrictMath.pow(share, power) * StrictMath.exp(power * lost);
  }

  public static double falling(double x, double k) {
    if (isInteger(k)) {
      return parity(k) * rising(-x, k) + 0;
    }
    double rest = x - k;
    if (x < 0 && isInteger(x)) {
      return Double.isFinite(rest) ? Double.POSITIVE_INFINITY : Double.NaN;
    }
    if (Math.min(x, rest) > FAR) {
      return ofPositive(rest + 1, k);
    }
    if (Math.max(x, rest) < -FAR) {
      return sinPi(x, -k) / sinPi(x) * ofPositive(-x, k);
    }
    double lost = Rounding.ofSum(x, -k) + Rounding.ofSum(rest, 1);
    return quotient(x + 1, Rounding.ofSum(x, 1), rest + 1, lost) + 0;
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
