package dev.lambdify4j.ir.math;

import static dev.lambdify4j.ir.math.Special.ROOT_TWO_PI;
import static dev.lambdify4j.ir.math.Special.SERIES_START;
import static dev.lambdify4j.ir.math.Special.isInteger;
import static dev.lambdify4j.ir.math.Special.isPole;
import static dev.lambdify4j.ir.math.Special.parity;
import static dev.lambdify4j.ir.math.Special.sinPi;
import static dev.lambdify4j.ir.math.Special.stirlingRest;

/** The beta function and binomial coefficients for all reals, by reflection to positive ones. */
public final class BetaFunction {
  private static final int LONGEST_PRODUCT = 40;

  private BetaFunction() {}

  public static double value(double a, double b) {
    return reflected(Math.min(a, b), Math.max(a, b), false);
  }

  /** Returns the logarithm of the absolute value. */
  public static double log(double a, double b) {
    return reflected(Math.min(a, b), Math.max(a, b), true);
  }

  private static double reflected(double a, double b, boolean inLog) {
    if (!(a > Double.NEGATIVE_INFINITY)) {
      return Double.NaN;
    }
    if (a > 0) {
      return times(1, a, b, inLog);
    }
    double sum = a + b;
    if (isPole(a) || isPole(b)) {
      boolean polesCancel = b > 0 && isInteger(b) && sum <= 0;
      return polesCancel ? times(parity(b), 1 - sum, b, inLog) : Double.POSITIVE_INFINITY;
    }
    if (b < 0) {
      double sine = sinPi(a, b);
      return sine == 0
          ? times(0, 1, 1, inLog)
          : over(Math.PI / sinPi(a) * (sine / sinPi(b)), 1 - a, 1 - b, 1 - sum, inLog);
    }
    if (b == Double.POSITIVE_INFINITY) {
      return inLog ? b : b * sinPi(a);
    }
    if (sum > 0 && a > -0x1p-70) {
      return inLog ? StrictMath.log(sum / b) - StrictMath.log(-a) : sum / b / a;
    }
    return sum > 0
        ? over(Math.PI / sinPi(a), -a, sum, -a, inLog)
        : times(sinPi(a, b) / sinPi(a), 1 - sum, b, inLog);
  }

  private static double times(double factor, double a, double b, boolean inLog) {
    return inLog
        ? StrictMath.log(Math.abs(factor)) + logOfPositive(a, b)
        : factor * ofPositive(a, b);
  }

  /** Returns {@code factor / (scale * beta(a, b))}. */
  private static double over(double factor, double a, double b, double scale, boolean inLog) {
    double divisor = scale * ofPositive(a, b);
    if (!inLog) {
      return factor / divisor;
    }
    return StrictMath.log(Math.abs(factor))
        - (divisor > 0x1p-500 && divisor < 0x1p500
            ? StrictMath.log(divisor)
            : StrictMath.log(scale) + logOfPositive(a, b));
  }

  private static double ofPositive(double first, double second) {
    double a = Math.min(first, second);
    double b = Math.max(first, second);
    if (a > 1100 || b == Double.POSITIVE_INFINITY) {
      return 0;
    }
    if (a < 0x1p-70) {
      return 1 / a + 1 / b;
    }
    if (b > 0x1p80) {
      double root = StrictMath.pow(b, -a / 2);
      return root == 0 ? 0 : Special.gamma(Math.min(a, 170)) * root * root;
    }
    if (a < SERIES_START) {
      return Special.gamma(a) / Factorials.ofPositive(b, a);
    }
    double width = ROOT_TWO_PI * Math.sqrt(1 / a + 1 / b) * StrictMath.exp(stirlingRests(a, b));
    return width * Factorials.shareToThe(b, a, b) * Factorials.shareToThe(a, b, a);
  }

  private static double logOfPositive(double first, double second) {
    double a = Math.min(first, second);
    double b = Math.max(first, second);
    double value = ofPositive(a, b);
    if ((value >= Double.MIN_NORMAL && value <= Double.MAX_VALUE) || Double.isInfinite(b)) {
      return StrictMath.log(value);
    }
    if (a < SERIES_START) {
      // Only a huge b makes it underflow, and only a tiny a overflow.
      return Special.loggamma(a) + (value < 1 ? -a * StrictMath.log(b) : StrictMath.log1p(a / b));
    }
    return StrictMath.log(ROOT_TWO_PI * Math.sqrt(1 / a + 1 / b))
        + stirlingRests(a, b)
        - a * StrictMath.log1p(b / a)
        - b * StrictMath.log1p(a / b);
  }

  private static double stirlingRests(double a, double b) {
    return stirlingRest(a) + stirlingRest(b) - stirlingRest(a + b);
  }

  public static double binomial(double n, double k) {
    if (Double.isNaN(n) || !Double.isFinite(k)) {
      return Double.NaN;
    }
    if (isInteger(k)) {
      return k < 0 ? 0 : choose(n, k);
    }
    if (n < 0 && isInteger(n)) {
      return Double.NaN;
    }
    if (n == Double.POSITIVE_INFINITY) {
      return StrictMath.pow(n, k) / Special.gamma(k + 1);
    }
    if (n > 0x1p80 && Math.abs(k) < 100) {
      double root = StrictMath.pow(n, k / 2);
      return root / Special.gamma(k + 1) * root;
    }
    return 1 / (n + 1) / value(n - k + 1, k + 1);
  }

  /** Returns the coefficient for an integer {@code k >= 0}. */
  private static double choose(double n, double k) {
    if (Double.isFinite(n) && isInteger(n)) {
      if (n < 0) {
        return parity(k) * ofIntegers(k, -n - 1);
      }
      return k > n ? 0 : ofIntegers(k, n - k);
    }
    if (k <= LONGEST_PRODUCT) {
      double product = 1;
      for (int i = 0; i < k; i++) {
        product *= (n - i) / (i + 1);
      }
      return product;
    }
    if (n <= -1) {
      return parity(k) / (k * ofPositive(k, -n));
    }
    return k > n + 1
        ? -parity(k) * sinPi(n) / Math.PI * ofPositive(n + 1, k - n)
        : 1 / (n + 1) / ofPositive(n - k + 1, k + 1);
  }

  /** Returns {@code (a + b)! / (a! b!)}, exactly if a double can hold it. */
  private static double ofIntegers(double a, double b) {
    double count = Math.min(a, b);
    double offset = Math.max(a, b);
    long exact = 1;
    int i = 1;
    for (; i <= count && offset < 0x1p53 && exact * (offset + i) < 0x1p62; i++) {
      exact = exact * ((long) offset + i) / i;
    }
    // Each factor is at least 2, so overflow ends this within 1,024 rounds.
    double product = (double) exact;
    for (; i <= count && product < Double.POSITIVE_INFINITY; i++) {
      product *= (offset + i) / i;
    }
    return product;
  }
}
