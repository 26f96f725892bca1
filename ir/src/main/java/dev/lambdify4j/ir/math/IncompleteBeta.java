package dev.lambdify4j.ir.math;

import static dev.lambdify4j.ir.math.Special.BERNOULLI;
import static dev.lambdify4j.ir.math.Special.SERIES_START;

/** The integral of {@code t**(a - 1) * (1 - t)**(b - 1)} between two points from 0 to 1. */
public final class IncompleteBeta {
  private static final int MOST_TERMS = 100_000;

  /** The power series is used up to 2/3, where this many terms suffice. */
  private static final int SERIES_TERMS = 100;

  private IncompleteBeta() {}

  public static double plain(double a, double b, double from, double to) {
    return between(a, b, from, to, false);
  }

  public static double regularized(double a, double b, double from, double to) {
    return between(a, b, from, to, true);
  }

  /** Subtracts the tails on the side where they are small. */
  private static double between(double a, double b, double from, double to, boolean regularized) {
    double left = Math.min(from, to);
    double right = Math.max(from, to);
    if (!(left >= 0 && right <= 1 && a > 0 && b > 0 && a + b < Double.POSITIVE_INFINITY)) {
      return Double.NaN;
    }
    boolean upper = left > 0 && (right == 1 || tail(a, b, left, false, true) > 0.5);
    return tail(a, b, upper ? from : to, upper, regularized)
        - tail(a, b, upper ? to : from, upper, regularized);
  }

  private static double tail(double a, double b, double x, boolean upper, boolean regularized) {
    if (x == (upper ? 1 : 0)) {
      return 0;
    }
    double y = 1 - x;
    // This is a - (a + b) x, which cancels at the peak.
    double lead = Fma.of(-(a + b), x, a) - Rounding.ofSum(a, b) * x;
    boolean isBelowPeak = lead + (y - x) > 0;
    if (isBelowPeak != upper && x > 0 && y > 0) {
      return outerTail(a, b, x, lead, upper, regularized);
    }
    double share = x == 0 || y == 0 ? 1 : 1 - outerTail(a, b, x, lead, !upper, true);
    if (share < 0.25 && (upper ? a : b) < 1) {
      share =
          upper
              ? restOfSteep(a, b, x, StrictMath.log(x))
              : restOfSteep(b, a, y, StrictMath.log1p(-x));
    }
    return regularized ? share : share * BetaFunction.value(a, b);
  }

  /** Returns the tail that does not hold the peak. */
  private static double outerTail(
      double a, double b, double x, double lead, boolean upper, boolean regularized) {
    double fraction = upper ? fraction(b, a, 1 - x, -lead) : fraction(a, b, x, lead);
    double tail = peakOver(a, b, x, fraction, regularized);
    return regularized ? Math.min(tail, 1) : tail;
  }

  /** Returns the slope of {@link #regularized} in its upper limit. */
  public static double density(double a, double b, double x) {
    if (!(a > 0 && b > 0 && x >= 0 && x <= 1)) {
      return Double.NaN;
    }
    if (x > 0 && x < 1) {
      return peakOver(a, b, x, x * (1 - x), true);
    }
    double near = x == 0 ? a : b;
    return near == 1 ? a * b : StrictMath.pow(0, near - 1);
  }

  /** Divides {@code x**a * (1 - x)**b} by a number, and if regularised by {@code beta(a, b)}. */
  private static double peakOver(
      double a, double b, double x, double divisor, boolean regularized) {
    double[] product = Prefactor.one();
    Prefactor.timesPower(product, x, 0, a, 0);
    Prefactor.timesPower(product, 1 - x, Rounding.ofSum(1, -x), b, 0);
    if (regularized) {
      Prefactor.timesGamma(product, a + b, Rounding.ofSum(a, b), 1);
      Prefactor.timesGamma(product, a, 0, -1);
      Prefactor.timesGamma(product, b, 0, -1);
    }
    int twos = Math.getExponent(divisor);
    return Prefactor.value(product, 1 / Math.scalb(divisor, -twos), -twos);
  }

  /**
   * Returns {@code x**a * (1 - x)**b} over the integral up to {@code x}, by the even part of DLMF
   * 8.17.22, in which DiDonato and Morris gather all that cancels in {@code lead}.
   */
  private static double fraction(double a, double b, double x, double lead) {
    double value = a / (a + 1) * (lead + 1);
    double ahead = value;
    double behind = 0;
    for (int m = 1; m <= MOST_TERMS; m++) {
      double below = a + (2 * m - 1);
      double shared = m * ((b - m) * x / below);
      double numerator = (a + (m - 1)) / below * ((a + b + (m - 1)) * x) * (m * ((b - m) * x));
      double denominator = m + shared + (a + m) / (below + 2) * (lead + 1 + m * (2 - x));
      behind = 1 / (denominator + numerator / below * behind);
      ahead = denominator + numerator / below / ahead;
      value *= ahead * behind;
      if (!(Math.abs(ahead * behind - 1) > 0x1p-52)) {
        return value;
      }
    }
    return Double.NaN;
  }

  /**
   * Returns the share above {@code x} where a small {@code a} leaves little there. The logarithm of
   * the share below is summed from terms that each vanish with {@code a}; see DLMF 8.17.7.
   */
  private static double restOfSteep(double a, double b, double x, double log) {
    double sum = 0;
    double term = 1;
    for (int n = 1; n <= SERIES_TERMS; n++) {
      term *= (n - b) * x / n;
      sum += term / (a + n);
    }
    return -StrictMath.expm1(
        a * log + logRising(b, a) - logRising(1, a) + StrictMath.log1p(a * sum));
  }

  /** Returns {@code loggamma(x + step) - loggamma(x)}, with all its digits for a tiny step. */
  private static double logRising(double x, double step) {
    double sum = 0;
    double z = x;
    for (int k = 1; z < SERIES_START; k++) {
      sum -= StrictMath.log1p(step / z);
      z = x + k;
    }
    double growth = StrictMath.log1p(step / z);
    double power = 1 / z;
    for (int j = 1; j <= BERNOULLI.length; j++) {
      sum +=
          BERNOULLI[j - 1] / (2 * j * (2 * j - 1)) * power * StrictMath.expm1((1 - 2 * j) * growth);
      power /= z * z;
    }
    // The quotient step/z may underflow, but then the difference is nil.
    double curvature = step / z < 0x1p-60 ? -0.5 * step / z : (z - 0.5) * growth - step;
    return sum + curvature + step * StrictMath.log(z + step);
  }
}
