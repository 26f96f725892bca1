package dev.lambdify4j.ir.math;

import static dev.lambdify4j.ir.math.Special.BERNOULLI;
import static dev.lambdify4j.ir.math.Special.SERIES_START;
import static dev.lambdify4j.ir.math.Special.isInteger;
import static dev.lambdify4j.ir.math.Special.parity;

/**
 * Hurwitz's zeta function, the sum over {@code k >= 0} of {@code (a + k)**-s}, which is Riemann's
 * for {@code a = 1}. It is computed on {@link Jets} in {@code s}, so every derivative comes along.
 */
public final class Zeta {
  private static final int HIGHEST_ORDER = 100;
  private static final int LONGEST_SUM = 1000;
  private static final int TAYLOR_TERMS = 60;

  /** Below this, the Euler-Maclaurin sum cancels unless {@code a} is large. */
  private static final double REFLECTED = -0.25;

  /** Below this, the function overflows for any {@code a}, but for its zeros. */
  private static final double OVERFLOWING = -400;

  /** What the double nearest to 2 pi lacks, relatively. */
  private static final double TWO_PI_DRIFT = 3.8981718325193755e-17;

  private Zeta() {}

  public static double value(double s, double a) {
    if (a > 0 || Double.isNaN(a)) {
      return derivative(s, a, 0);
    }
    if (a == 0 && s < 0) {
      return value(s, 1);
    }
    if (s > 0 && isInteger(a)) {
      return Double.isInfinite(a) ? Double.NaN : Double.POSITIVE_INFINITY;
    }
    if (!isInteger(s)) {
      return Double.NaN;
    }
    // The terms to the right of 0, and those to its left as a difference of two tails.
    double around =
        s > 0 ? value(s, a - Math.floor(a)) + parity(s) * value(s, Math.ceil(a) - a) : 0;
    return s == 1 ? Double.POSITIVE_INFINITY : around - parity(s) * value(s, 1 - a);
  }

  /** Returns a derivative in {@code s}, for a positive {@code a}. */
  public static double derivative(double s, double a, double order) {
    boolean hasOrder = order >= 0 && order <= HIGHEST_ORDER && isInteger(order);
    if (!(hasOrder && a > 0 && s > Double.NEGATIVE_INFINITY)) {
      return Double.NaN;
    }
    if (s == 1) {
      return parity(order) * Double.POSITIVE_INFINITY;
    }
    if (a == Double.POSITIVE_INFINITY) {
      return s > 1 ? 0 : -parity(order) * a;
    }
    if (order == 0 && s == 0) {
      return 0.5 - a;
    }
    int length = (int) order + 1;
    return hurwitz(Math.min(s, Double.MAX_VALUE), a, length)[length - 1] * Special.gamma(length);
  }

  private static double[] hurwitz(double s, double a, int length) {
    if (s >= REFLECTED || a >= SERIES_START - 2 * s) {
      return eulerMaclaurin(s, a, length, false);
    }
    if (a == 1) {
      return reflected(s, length);
    }
    if (s < OVERFLOWING) {
      return Jets.exponential(Double.NaN, 0, length);
    }
    double steps = Math.rint(a) - 1;
    double[] sum = aroundOne(s, a - Math.rint(a), length);
    if (steps < 0) {
      Jets.add(sum, 1, Jets.power(a, s, length));
    }
    for (double k = steps; k >= 1; k--) {
      Jets.add(sum, -1, Jets.power(a - k, s, length));
    }
    return sum;
  }

  /**
   * Adds terms until the Euler-Maclaurin series gives the rest, DLMF 25.11.5.
   *
   * @param withoutPole whether to multiply by {@code s - 1}
   */
  private static double[] eulerMaclaurin(double s, double a, int length, boolean withoutPole) {
    double[] sum = new double[length];
    double start = Math.max(SERIES_START, Math.min(2 * s + SERIES_START, 8 * a)) + (length - 1);
    double end = a;
    double[] term = Jets.power(a, s, length);
    boolean negligible = false;
    for (int k = 1; end < start && !negligible; k++) {
      Jets.add(sum, 1, term);
      end = a + k;
      term = Jets.power(end, s, length);
      double last = Math.abs(term[length - 1]) * Math.max(1, end / s);
      negligible = s > 2 * length && end > 1 && !(last > 0x1p-60 * Math.abs(sum[length - 1]));
    }
    double[] integral = new double[length];
    if (!negligible) {
      double root = StrictMath.pow(end, (1 - s) / 2);
      double scale = Math.abs(term[0]) >= Double.MIN_NORMAL ? term[0] * end : root * root;
      integral = Jets.exponential(scale, -StrictMath.log(end), length);
      Jets.add(sum, 0.5, term);
      Jets.timesLinear(term, s, 0.5 / end);
      for (int j = 1; j <= BERNOULLI.length && Double.isFinite(term[0]); j++) {
        Jets.add(sum, BERNOULLI[j - 1], term);
        Jets.timesLinear(term, s + (2 * j - 1), 1 / end / (2 * j + 1));
        Jets.timesLinear(term, s + 2 * j, 1 / end / (2 * j + 2));
      }
    }
    if (withoutPole) {
      Jets.timesLinear(sum, s - 1, 1);
    } else {
      Jets.overLinear(integral, s - 1);
    }
    Jets.add(sum, 1, integral);
    return s < 0 && Double.isInfinite(integral[0]) ? integral : sum;
  }

  /** Riemann's functional equation, DLMF 25.4.2. */
  private static double[] reflected(double s, int length) {
    double[] sine = Jets.exponential(1, Math.PI / 2, length);
    double[] mirror = eulerMaclaurin(1 - s, 1, length, false);
    double[] slope = new double[length - 1];
    for (int k = 0; k < length; k++) {
      sine[k] *= Special.sinPi(s / 2, k / 2.0);
      mirror[k] *= parity(k);
      if (k < slope.length) {
        slope[k] =
            k == 0 ? StrictMath.log(2 * Math.PI) - Special.digamma(1 - s) : value(k + 1, 1 - s);
      }
    }
    double[] jet = Jets.product(Jets.product(sine, mirror), Jets.ofLogarithmicSlope(1, slope));
    double size = Math.min(-s, -OVERFLOWING);
    double power =
        StrictMath.pow(2 * Math.PI, -size) * (size / Math.PI * (1 - size * TWO_PI_DRIFT));
    // Gamma overflows long before the product does.
    double first = Math.min(size, 150);
    double rest = size > first ? Factorials.ofPositive(first, size - first) : 1;
    for (int k = 0; k < length; k++) {
      jet[k] = jet[k] == 0 ? 0 : power * Special.gamma(first) * jet[k] * rest;
    }
    return jet;
  }

  /** Sums Taylor's series for {@code a = 1 + offset}, DLMF 25.11.10. */
  private static double[] aroundOne(double s, double offset, int length) {
    double[] sum = reflected(s, length);
    // The rising factorial leaves its last factor to cancel the pole of Riemann's function.
    double[] coefficient = Jets.exponential(-offset, 0, length);
    for (int k = 1; k <= TAYLOR_TERMS && offset != 0; k++) {
      double[] riemann =
          s + k < REFLECTED ? reflected(s + k, length) : eulerMaclaurin(s + k, 1, length, true);
      if (s + k < REFLECTED) {
        Jets.timesLinear(riemann, s + (k - 1), 1);
      }
      Jets.add(sum, 1, Jets.product(coefficient, riemann));
      Jets.timesLinear(coefficient, s + (k - 1), -offset / (k + 1));
    }
    return sum;
  }

  /**
   * Returns {@code zeta(s, a) - zeta(s, a + count)}, the sum of so many terms. For {@code s = 1} it
   * is a difference of digammas. Nothing cancels for a positive {@code s} and positive arguments.
   */
  public static double partialSum(double s, double a, double count) {
    double end = a + count;
    if (Double.isNaN(s + end) || s == 0) {
      return Double.isNaN(end) ? end : s + count;
    }
    boolean isPositive = s > -1 && a > 0 && end > 0;
    if (isInteger(count) && Math.abs(count) <= (isPositive ? SERIES_START : LONGEST_SUM)) {
      double sum = 0;
      for (int k = (int) Math.abs(count) - 1; k >= 0; k--) {
        sum += count > 0 ? StrictMath.pow(a + k, -s) : -StrictMath.pow(end + k, -s);
      }
      return sum;
    }
    if (!isPositive) {
      return s == 1 ? Special.digamma(end) - Special.digamma(a) : value(s, a) - value(s, end);
    }
    return count < 0 ? -ofPositive(s, end, -count) : ofPositive(s, a, count);
  }

  private static double ofPositive(double s, double a, double count) {
    double sum = 0;
    double end = a;
    for (int k = 1; end < Math.max(SERIES_START, Math.min(2 * s + SERIES_START, 8 * a)); k++) {
      double term = StrictMath.pow(end, -s) * -StrictMath.expm1(-s * StrictMath.log1p(count / end));
      sum += term;
      if (!(Math.abs(term) > 0x1p-64 * Math.abs(sum))) {
        return sum;
      }
      end = a + k;
    }
    double log = StrictMath.log1p(count / end);
    double term = StrictMath.pow(end, -s);
    double integral = term * end * (s == 1 ? log : StrictMath.expm1((1 - s) * log) / (1 - s));
    sum -= term / 2 * StrictMath.expm1(-s * log);
    term *= s / (2 * end);
    for (int j = 1; j <= BERNOULLI.length; j++) {
      sum -= BERNOULLI[j - 1] * term * StrictMath.expm1(-(s + (2 * j - 1)) * log);
      term *= (s + 2 * j - 1) / end * (s + 2 * j) / end / ((2 * j + 1) * (2 * j + 2));
    }
    return Double.isInfinite(integral) ? integral : sum + integral;
  }
}
