package dev.lambdify4j.ir.math;

import static dev.lambdify4j.ir.math.Special.isInteger;
import static dev.lambdify4j.ir.math.Special.isPole;
import static dev.lambdify4j.ir.math.Special.parity;
import static dev.lambdify4j.ir.math.Special.sinPi;

import org.apache.commons.numbers.gamma.Beta;

/** The beta function and binomial coefficients for all reals, by reflection to positive ones. */
final class BetaFunction {
  private static final int LONGEST_PRODUCT = 40;

  private BetaFunction() {}

  static double value(double first, double second) {
    double a = Math.min(first, second);
    double b = Math.max(first, second);
    if (!(a > Double.NEGATIVE_INFINITY)) {
      return Double.NaN;
    }
    if (a > 0) {
      return ofPositive(a, b);
    }
    double sum = a + b;
    if (isPole(a) || isPole(b)) {
      boolean polesCancel = b > 0 && isInteger(b) && sum <= 0;
      return polesCancel ? parity(b) * ofPositive(1 - sum, b) : Double.POSITIVE_INFINITY;
    }
    if (b < 0) {
      double reflected = ofPositive(1 - a, 1 - b) * (1 - sum);
      return isInteger(sum) && isInteger(a % 1 + b % 1)
          ? 0
          : Math.PI / sinPi(a) * (sinPi(a % 2 + b % 2) / sinPi(b)) / reflected;
    }
    if (b == Double.POSITIVE_INFINITY) {
      return b * sinPi(a);
    }
    return sum > 0
        ? Math.PI / sinPi(a) / (b * ofPositive(1 - a, sum))
        : ofPositive(1 - sum, b) * (sinPi(a % 2 + b % 2) / sinPi(a));
  }

  private static double ofPositive(double first, double second) {
    double a = Math.min(first, second);
    double b = Math.max(first, second);
    if (a > 1100 || b == Double.POSITIVE_INFINITY) {
      return 0;
    }
    if (b > 0x1p80) {
      double root = Math.pow(b, -a / 2);
      return root == 0 ? 0 : Special.gamma(Math.min(a, 170)) * root * root;
    }
    return a < 0x1p-70 ? 1 / a + 1 / b : Beta.value(a, b);
  }

  static double binomial(double n, double k) {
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
      return Math.pow(n, k) / Special.gamma(k + 1);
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
