package dev.lambdify4j.ir.math;

import static dev.lambdify4j.ir.math.Special.BERNOULLI;
import static dev.lambdify4j.ir.math.Special.SERIES_START;

/** The derivatives of {@code digamma}, by recurrence and the Euler-Maclaurin series. */
public final class Polygamma {
  /** The highest order whose factorial is finite, with one to spare. */
  static final int HIGHEST_COMPLEX_ORDER = 169;

  private Polygamma() {}

  /** Takes a whole order from 1 up. */
  public static double value(double order, double x) {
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
    double root = StrictMath.pow(x, -(order + 1) / 2);
    double factorial = Special.gamma(order + 1);
    if (root > Double.MIN_NORMAL && factorial < Double.POSITIVE_INFINITY) {
      return factorial * root * relative * root;
    }
    return StrictMath.exp(
        Special.loggamma(order + 1) - order * StrictMath.log(x) + StrictMath.log(relative / x));
  }

  private static double sumOverFirstTerm(double power, double x) {
    double sum = 0;
    double term = 1;
    int k = 0;
    // While x + k is below the power, each term is well below the last, so this ends soon.
    while (x + k < 2 * power + SERIES_START) {
      sum += term;
      k++;
      term = StrictMath.exp(-power * StrictMath.log1p(k / x));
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

  /** Returns the real (0) or imaginary (1) part at {@code x + I*y}. */
  public static double part(double order, double x, double y, double part) {
    if (y == 0) {
      return part == 0 ? value(order, x) : 0;
    }
    if (!(order > 0 && order <= HIGHEST_COMPLEX_ORDER && Special.isInteger(order))) {
      return Double.NaN;
    }
    int which = (int) part;
    double sign = -Special.parity(order);
    double factorial = Special.gamma(order + 1);
    if (x >= 0) {
      return sign * complexSum(factorial, order + 1, x, y)[which];
    }
    return periodicPart(order, x - Math.floor(x), Math.ceil(x) - x, y, which)
        - complexSum(factorial, order + 1, 1 - x, -y)[which];
  }

  /** Sums over all the integers; far from the real axis by Fourier's series, where that cancels. */
  private static double periodicPart(double order, double right, double left, double y, int which) {
    double sign = -Special.parity(order);
    if (Math.abs(y) < (order + 2) / 6) {
      double factorial = Special.gamma(order + 1);
      return sign * complexSum(factorial, order + 1, right, y)[which]
          + complexSum(factorial, order + 1, right == 0 ? 1 : left, -y)[which];
    }
    double x = right < left ? right : -left;
    double sum = 0;
    for (int k = 16; k >= 1; k--) {
      double wave = 2 * Math.PI * k;
      double size = StrictMath.exp(order * StrictMath.log(wave) - wave * Math.abs(y));
      double turns = (order + 1) / 2 % 2;
      sum += size * Special.sinPi(2 * k * x, which == 0 ? turns + 0.5 : turns);
    }
    return 2 * Math.PI * sum * (which == 0 ? 1 : Math.signum(y));
  }

  /**
   * Returns the parts of {@code factor} times the sum over {@code k >= 0} of {@code (x + k +
   * I*y)**-power}, for {@code x >= 0} and a power from 1 to about 170.
   */
  static double[] complexSum(double factor, double power, double x, double y) {
    double[] sum = new double[2];
    int k = 0;
    for (; Math.max(x + k, Math.abs(y)) < 2 * power + SERIES_START; k++) {
      addPower(sum, factor, power, x + k, y);
    }
    addPower(sum, factor / (power - 1), power - 1, x + k, y);
    addPower(sum, factor / 2, power, x + k, y);
    double size = StrictMath.hypot(x + k, y);
    double angle = StrictMath.atan2(y, x + k);
    double root = StrictMath.pow(size, -power / 2);
    double term = factor * root * root * power / (2 * size);
    for (int j = 1; j <= BERNOULLI.length; j++) {
      addPolar(sum, BERNOULLI[j - 1] * term, -(power + 2 * j - 1) * angle);
      term *= (power + 2 * j - 1) / size * (power + 2 * j) / size / ((2 * j + 1) * (2 * j + 2));
    }
    return sum;
  }

  private static void addPower(double[] sum, double factor, double power, double x, double y) {
    double root = StrictMath.pow(StrictMath.hypot(x, y), -power / 2);
    addPolar(sum, factor * root * root, -power * StrictMath.atan2(y, x));
  }

  private static void addPolar(double[] sum, double size, double angle) {
    sum[0] += size * StrictMath.cos(angle);
    sum[1] += size * StrictMath.sin(angle);
  }
}
