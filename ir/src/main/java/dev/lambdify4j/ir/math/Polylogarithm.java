package dev.lambdify4j.ir.math;

import static dev.lambdify4j.ir.math.Special.isInteger;
import static dev.lambdify4j.ir.math.Special.parity;

/** The sum over {@code k >= 1} of {@code x**k / k**s}, continued to where it is real. */
public final class Polylogarithm {
  private static final int HIGHEST_DERIVATIVE = 100;
  private static final int ALTERNATING_TERMS = 26;

  /** From this order up, the second term is below the last digit for {@code |x| <= 1}. */
  private static final int FLAT_ORDER = 60;

  private Polylogarithm() {}

  public static double value(double s, double x) {
    if (!(s >= -Polygamma.HIGHEST_COMPLEX_ORDER) || Double.isNaN(x)) {
      return Double.NaN;
    }
    if (x > 1 && !Special.isPole(s)) {
      return Double.NaN;
    }
    if (x == 1) {
      return s > 1 ? Zeta.value(s, 1) : Double.POSITIVE_INFINITY;
    }
    if (Double.isInfinite(x)) {
      return s > 0 ? x : s == 0 ? -1 : 0;
    }
    if (s == 0 || s == 1) {
      return s == 0 ? x / (1 - x) : -StrictMath.log1p(-x);
    }
    double log = StrictMath.log(Math.abs(x));
    if (x == 0 || s > FLAT_ORDER + 1.5 * Math.max(log, 0)) {
      return x;
    }
    if (seriesSuits(s, x)) {
      return series(s, x, 0);
    }
    if (s <= -0.5) {
      boolean inverts = isInteger(s) && (x > 2 || x < -1);
      return inverts ? -parity(s) * value(s, 1 / x) : byPoles(s, x < 0, log);
    }
    if (x < -1) {
      return isInteger(s) ? byInversion((int) s, log) : fermiDirac(s, log);
    }
    return x < 0 ? -alternating(powers(s), -x) : bySquaring(s, log);
  }

  /** Returns a derivative in {@code x}. */
  public static double derivative(double s, double x, double order) {
    if (!(order >= 1 && order <= HIGHEST_DERIVATIVE && isInteger(order))) {
      return Double.NaN;
    }
    boolean decays = s - order >= 8 && Math.abs(x) <= 1;
    if (decays || (s >= -Polygamma.HIGHEST_COMPLEX_ORDER && seriesSuits(s - order + 1, x))) {
      return series(s, x, (int) order);
    }
    // Each x d/dx lowers s by 1. These are the coefficients of a falling factorial in that
    // operator.
    double[] falling = Jets.exponential(1, 0, (int) order + 1);
    for (int k = 0; k < order; k++) {
      Jets.timesLinear(falling, -k, 1);
    }
    double sum = 0;
    for (int k = 1; k <= order; k++) {
      sum += falling[k] * value(s - k, x);
    }
    return sum * StrictMath.pow(x, -order);
  }

  /** Tells whether the series converges fast, and without terms that cancel. */
  private static boolean seriesSuits(double s, double x) {
    return Math.abs(x) <= (x < 0 && s < 0 ? StrictMath.pow(2, s - 1) : 0.5);
  }

  private static double series(double s, double x, int order) {
    double sum = 0;
    double previous = 0;
    for (int k = Math.max(order, 1); ; k++) {
      double root = StrictMath.pow(k, -s / 2);
      double term = StrictMath.pow(x, k - order) * root * root * Factorials.falling(k, order);
      sum += term;
      if (!(Math.abs(term) > 0x1p-57 * Math.abs(sum) || Math.abs(term) > previous)) {
        return sum;
      }
      previous = Math.abs(term);
    }
  }

  private static double[] powers(double s) {
    double[] powers = new double[ALTERNATING_TERMS];
    for (int k = 0; k < powers.length; k++) {
      powers[k] = StrictMath.pow(k + 1, -s);
    }
    return powers;
  }

  /** Returns {@code -polylog(s, -x)} up to 1, as Cohen, Villegas and Zagier accelerate it. */
  private static double alternating(double[] powers, double x) {
    int count = powers.length;
    // The weights are the tails of the sum of a Chebyshev polynomial's coefficients.
    double coefficient = Math.scalb(1.0, 2 * count - 1);
    double weight = 0;
    double sum = 0;
    for (int k = count; k >= 1; k--) {
      weight += coefficient;
      sum = (weight * powers[k - 1] - sum) * x;
      coefficient *= k * (k - 0.5) / ((count + k - 1) * (count - k + 1));
    }
    return sum / (weight + coefficient);
  }

  /** Applies {@code Li(x) = 2**(1 - s) * Li(x*x) - Li(-x)}, whose terms are both positive. */
  private static double bySquaring(double s, double log) {
    double[] powers = powers(s);
    double sum = 0;
    int squarings = 0;
    for (; Math.scalb(log, squarings) > -2; squarings++) {
      double x = StrictMath.exp(Math.scalb(log, squarings));
      sum +=
          Math.scalb(StrictMath.pow(Math.scalb(1.0, squarings), -s), squarings)
              * alternating(powers, x);
    }
    double rest = series(s, StrictMath.exp(Math.scalb(log, squarings)), 0);
    return sum + Math.scalb(StrictMath.pow(Math.scalb(1.0, squarings), -s), squarings) * rest;
  }

  /** Sums {@code gamma(1 - s) * (2*pi*I*k - log(x))**(s - 1)} over all integers, DLMF 25.12.13. */
  private static double byPoles(double s, boolean negative, double log) {
    double power = 1 - s;
    double factorial = -s * Special.gamma(-s);
    double scale = 2 * factorial * StrictMath.pow(2 * Math.PI, -power);
    double[] sum = Polygamma.complexSum(scale, power, negative ? 0.5 : 1, log / (2 * Math.PI));
    double pairs = sum[0] * Special.cosPi(power / 2) + sum[1] * Special.sinPi(power / 2);
    return negative ? pairs : pairs + factorial * StrictMath.pow(-log, s) / -log;
  }

  /**
   * For a whole order, the values at {@code -exp(log)} and its reciprocal differ by a polynomial.
   */
  private static double byInversion(int s, double log) {
    double sum = 0;
    double term = 1;
    for (int power = 0; power <= s; power++) {
      if ((s - power) % 2 == 0) {
        sum += term * (power == s ? 1 : -2 * value(s - power, -1));
      }
      term *= log / (power + 1);
    }
    return -sum - parity(s) * value(s, -StrictMath.exp(-log));
  }

  /**
   * Integrates {@code t**s} against the slope of the Fermi function, by the trapezoidal rule in a
   * variable that crowds the nodes towards 0 and spaces them evenly far out.
   */
  private static double fermiDirac(double s, double log) {
    double step = 0.1875;
    double logFactorial = Special.loggamma(s + 1);
    double sum = 0;
    for (double u = Math.max(-4.5, Math.floor(log) - 45); ; u += step) {
      double crowding = StrictMath.exp(-u);
      double v = u - crowding;
      double damped = StrictMath.exp(-Math.abs(v));
      double t = Math.max(v, 0) + StrictMath.log1p(damped);
      double stretch = (v < 0 ? damped : 1) / (1 + damped) * (1 + crowding);
      double distance = Math.abs(t - log);
      double bell = 1 + StrictMath.exp(-distance);
      double term =
          step
              * stretch
              * StrictMath.exp(s * StrictMath.log(t) - logFactorial - distance)
              / (bell * bell);
      sum += term;
      if (t > Math.max(log, s) + 1 && !(term > 0x1p-62 * sum)) {
        return -sum;
      }
    }
  }
}
