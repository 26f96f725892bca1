package dev.lambdify4j.ir.math;

/**
 * The derivatives of {@code loggamma}, by recurrence and the Euler-Maclaurin series. Commons
 * Numbers has only the first two, and those to eight digits.
 */
final class Polygamma {
  /** The Bernoulli numbers B(2), B(4), and so on. */
  private static final double[] BERNOULLI = {
    1.0 / 6,
    -1.0 / 30,
    1.0 / 42,
    -1.0 / 30,
    5.0 / 66,
    -691.0 / 2730,
    7.0 / 6,
    -3617.0 / 510,
    43867.0 / 798,
    -174611.0 / 330
  };

  private static final int SERIES_START = 10;
  private static final double ROOT = 1.4616321449683622;
  private static final double ROOT_LOW = 9.549995429965697e-17;

  private Polygamma() {}

  static double digamma(double x) {
    if (x == 0) {
      return -1 / x;
    }
    if (x < 0) {
      double offset = x - Math.rint(x);
      return offset == 0 ? Double.NaN : digamma(1 - x) - Math.PI * cotPi(offset);
    }
    if (x < SERIES_START) {
      return x < 0.5 ? digammaFromRoot(x + 1) - 1 / x : digammaFromRoot(x);
    }
    double inverseSquare = 1 / (x * x);
    double series = 0;
    for (int j = BERNOULLI.length; j >= 1; j--) {
      series = (series + BERNOULLI[j - 1] / (2 * j)) * inverseSquare;
    }
    return Math.log(x) - 0.5 / x - series;
  }

  private static double cotPi(double offset) {
    double size = Math.abs(offset);
    double cotangent =
        size < 0.25 ? 1 / Math.tan(Math.PI * size) : Math.tan(Math.PI * (0.5 - size));
    return Math.copySign(cotangent, offset);
  }

  /**
   * Returns {@code digamma(x) - digamma(ROOT)} with the factor {@code x - ROOT} taken out of every
   * term, so that nothing cancels near the root.
   */
  private static double digammaFromRoot(double x) {
    double distance = (x - ROOT) - ROOT_LOW;
    double u = 1 / (x + SERIES_START);
    double v = 1 / (ROOT + SERIES_START);
    // After round j, mixed is (v^2j - u^2j) / distance.
    double mixed = 0;
    double power = 1;
    double sum = 0.5 * u * v;
    for (int j = 1; j <= BERNOULLI.length; j++) {
      mixed = mixed * u * u + power * u * v * (u + v);
      power *= v * v;
      sum += BERNOULLI[j - 1] / (2 * j) * mixed;
    }
    for (int k = SERIES_START - 1; k >= 0; k--) {
      sum += 1 / ((x + k) * (ROOT + k));
    }
    return distance * sum + Math.log1p(distance * v);
  }

  static double value(double order, double x) {
    if (order == 0) {
      return digamma(x);
    }
    if (!(order > 0 && order < 0x1p53 && Special.isInteger(order) && x > -Double.MAX_VALUE)) {
      return Double.NaN;
    }
    double sign = -Special.parity(order);
    if (x == 0) {
      return sign > 0 ? Double.POSITIVE_INFINITY : -1 / x;
    }
    if (x > 0) {
      return sign * size(order, x);
    }
    if (Special.isInteger(x)) {
      return sign > 0 ? Double.POSITIVE_INFINITY : Double.NaN;
    }
    // The terms to the right of 0, and those to its left as a difference of two tails.
    double right = x - Math.floor(x);
    double left = Math.ceil(x) - x;
    double around = sign < 0 && left == right ? 0 : sign * size(order, right) + size(order, left);
    return around - size(order, 1 - x);
  }

  /** Returns {@code order!} times the sum over {@code k >= 0} of {@code (x + k)^-(order + 1)}. */
  private static double size(double order, double x) {
    if (x == Double.POSITIVE_INFINITY) {
      return 0;
    }
    double relative = sumOverFirstTerm(order + 1, x);
    double root = Math.pow(x, -(order + 1) / 2);
    double factorial = Special.gamma(order + 1);
    if (root > Double.MIN_NORMAL && factorial < Double.POSITIVE_INFINITY) {
      return factorial * root * relative * root;
    }
    return Math.exp(Special.loggamma(order + 1) - order * Math.log(x) + Math.log(relative / x));
  }

  private static double sumOverFirstTerm(double power, double x) {
    double sum = 0;
    double term = 1;
    int k = 0;
    // While x + k is below the power, each term is well below the last, so this ends soon.
    while (x + k < 2 * power + SERIES_START) {
      sum += term;
      k++;
      term = Math.exp(-power * Math.log1p(k / x));
      if (term < 0x1p-60) {
        return sum;
      }
    }
    double start = x + k;
    double corrections = 0.5;
    double factor = power / (2 * start);
    for (int j = 1; j <= BERNOULLI.length; j++) {
      corrections += BERNOULLI[j - 1] * factor;
      factor *= (power + 2 * j - 1) / start * (power + 2 * j) / start / ((2 * j + 1) * (2 * j + 2));
    }
    return sum + term * (start / (power - 1) + corrections);
  }
}
