package dev.lambdify4j.ir.math;

/**
 * A product of gamma functions, powers and exponentials, any of which may be far outside the range
 * of doubles. It is {@code mantissa * 2^twos * exp(log)}, in an array that each thread reuses.
 */
final class Prefactor {
  private static final int MANTISSA = 0;
  private static final int TWOS = 1;
  private static final int LOG = 2;
  private static final int LOG_ERROR = 3;

  /** A larger logarithm is not known to the last digit of its exponential. */
  private static final double LARGEST_LOG = 1e14;

  private static final ThreadLocal<double[]> PRODUCTS = new ThreadLocal<>();

  private Prefactor() {}

  /** Starts this thread's product again. */
  static double[] one() {
    double[] product = PRODUCTS.get();
    if (product == null) {
      product = new double[4];
      PRODUCTS.set(product);
    }
    product[MANTISSA] = 1;
    product[TWOS] = 0;
    product[LOG] = 0;
    product[LOG_ERROR] = 0;
    return product;
  }

  /** Starts this thread's product again, with a power. */
  static double[] ofPower(double base, double baseError, double exponent, double exponentError) {
    double[] product = one();
    if (exponent != 0) {
      timesPower(product, base, baseError, exponent, exponentError);
    }
    return product;
  }

  static void timesExp(double[] product, double log, double error) {
    product[LOG_ERROR] += error + Rounding.ofSum(product[LOG], log);
    product[LOG] += log;
  }

  static void timesPower(
      double[] product, double base, double baseError, double exponent, double exponentError) {
    double log = StrictMath.log(base);
    double size = Math.abs(log * exponent);
    double logError = size < 2 ? baseError / base : Rounding.ofLog(base, baseError, log);
    timesExp(product, log * exponent, Rounding.ofProduct(log, logError, exponent, exponentError));
    if (size > LARGEST_LOG) {
      product[MANTISSA] = Double.NaN;
    }
  }

  /** Multiplies by {@code gamma(x)} to the power 1 or -1. */
  static void timesGamma(double[] product, double x, double error, int power) {
    if (x < 0.5) {
      times(product, HalfTurns.sin(x, error) / Math.PI, -power);
      timesGamma(product, 1 - x, Rounding.ofSum(1, -x) - error, -power);
    } else if (x < 64) {
      double digamma = error == 0 ? 0 : StrictMath.log(x) - 0.5 / x;
      times(product, GammaRatios.factorial(x - 1) * (1 + digamma * error), power);
    } else {
      timesPower(product, x, error, power * (x - 0.5), power * (error + Rounding.ofSum(x, -0.5)));
      timesExp(product, -power * x, power * (Special.stirlingRest(x) - error));
      times(product, Special.ROOT_TWO_PI, power);
    }
  }

  private static void times(double[] product, double factor, int power) {
    int twos = Math.getExponent(factor);
    double mantissa = Math.scalb(factor, -twos);
    product[MANTISSA] = power > 0 ? product[MANTISSA] * mantissa : product[MANTISSA] / mantissa;
    product[TWOS] += power * twos;
  }

  /** Returns roughly the logarithm of the product's size. */
  static double log(double[] product) {
    return product[LOG]
        + product[TWOS] * Rounding.LN2
        + StrictMath.log(Math.abs(product[MANTISSA]));
  }

  /** Returns the product times {@code factor * 2^twos}. */
  static double value(double[] product, double factor, double twos) {
    int own = Math.getExponent(factor);
    return expTimes(
        product[LOG],
        product[LOG_ERROR],
        product[MANTISSA] * Math.scalb(factor, -own),
        product[TWOS] + twos + own);
  }

  /** Returns {@code factor*(x*2^twos)^exponent}. JDK 17's own strict power allocates. */
  static double power(double x, int twos, double exponent, double factor) {
    double own = StrictMath.log(x);
    double ownError = Math.abs(own * exponent) < 2 ? 0 : Rounding.ofLog(x, 0, own);
    double log = own + twos * Rounding.LN2;
    double logError =
        ownError + twos * Rounding.LN2_ERROR + Rounding.ofSum(own, twos * Rounding.LN2);
    return expTimes(log * exponent, Rounding.ofProduct(log, logError, exponent, 0), factor, 0);
  }

  /** Returns {@code exp(log + error) * factor * 2^twos}, and overflows only if that does. */
  static double expTimes(double log, double error, double factor, double twos) {
    if (Math.abs(log) > LARGEST_LOG) {
      return factor * StrictMath.exp(log);
    }
    double whole = Math.rint((log + error) / Rounding.LN2);
    double rest = Fma.of(-whole, Rounding.LN2, log) + (error - whole * Rounding.LN2_ERROR);
    return Math.scalb(rest == 0 ? factor : factor * StrictMath.exp(rest), (int) (twos + whole));
  }
}
