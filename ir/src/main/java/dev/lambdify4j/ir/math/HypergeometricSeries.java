package dev.lambdify4j.ir.math;

/**
 * Sums the generalised hypergeometric series (DLMF 16.2.1) with as many digits as its cancellation
 * takes: first in doubles, then with their rounding errors, then in {@link LongNumber}s.
 *
 * <p>A series is an array that each thread reuses. It has the upper parameters and then the lower,
 * each with its rounding error. The last lower one is 1, for the factorial.
 */
final class HypergeometricSeries {
  static final int MOST_PARAMETERS = 16;

  private static final int UPPER = 0;
  private static final int ALL = 1;
  private static final int PARAMETERS = 2;
  private static final int MOST_PLAIN_TERMS = 1000;
  private static final int MOST_TERMS = 1_000_000;

  /** The most terms times digits in one attempt. */
  private static final int MOST_WORK = 2_000_000;

  private static final double NEGLIGIBLE = 0x1p-55;
  private static final int RESCALING = 400;
  private static final double LARGE = 0x1p400;
  private static final ThreadLocal<double[]> SERIES = new ThreadLocal<>();

  private HypergeometricSeries() {}

  /** Returns this thread's series, whose parameters are then to be set. */
  static double[] start(int upper, int lower) {
    double[] series = SERIES.get();
    if (series == null) {
      series = new double[PARAMETERS + 2 * (MOST_PARAMETERS + 1)];
      SERIES.set(series);
    }
    series[UPPER] = upper;
    series[ALL] = upper + lower + 1;
    set(series, upper + lower, 1, 0);
    return series;
  }

  static void set(double[] series, int index, double value, double error) {
    series[PARAMETERS + 2 * index] = value;
    series[PARAMETERS + 2 * index + 1] = error;
  }

  static double parameter(double[] series, int index) {
    return series[PARAMETERS + 2 * index];
  }

  static double error(double[] series, int index) {
    return series[PARAMETERS + 2 * index + 1];
  }

  /** Returns the sum times a {@link Prefactor}, or NaN if that takes too long. */
  static double sum(double[] series, double x, double xError, double[] factor) {
    double sum = inDoubles(series, x);
    if (!Double.isNaN(sum)) {
      return Prefactor.value(factor, sum, 0);
    }
    return mayFinish(series, x) ? compensated(series, x, xError, factor, 0) : Double.NaN;
  }

  /** Spares a million terms where they plainly are too few. */
  private static boolean mayFinish(double[] series, double x) {
    boolean may = false;
    for (int k = 1; k < 2 * MOST_TERMS; k *= 2) {
      may |= shareOfTail(series, x, k) > 0;
    }
    for (int i = 0; i < series[UPPER]; i++) {
      may |=
          Hypergeometric.isPole(parameter(series, i), error(series, i))
              && parameter(series, i) > -MOST_TERMS;
    }
    return may;
  }

  /** Returns the sum of the terms up to the one with the power {@code last}. */
  static double partialSum(double[] series, double x, int last) {
    return compensated(series, x, 0, Prefactor.one(), last);
  }

  private static double inDoubles(double[] series, double x) {
    int upper = (int) series[UPPER];
    int all = (int) series[ALL];
    double term = 1;
    double sum = 1;
    // The k-th term has been rounded about k times as often as the first.
    double roundings = 0;
    for (int k = 0; k < MOST_PLAIN_TERMS; k++) {
      double above = x * product(series, 0, upper, k);
      double below = (k + 1) * product(series, upper, all - 1, k);
      term *= above / below;
      sum += term;
      double size = Math.abs(term);
      roundings += size * (k + 8);
      if (size < NEGLIGIBLE * Math.abs(sum) && Double.isFinite(below)) {
        if (size < NEGLIGIBLE * Math.abs(sum) * shareOfTail(series, x, k + 1)) {
          return accepted(sum, roundings);
        }
        if (size < 1 / LARGE) {
          return x == 0 || endsAt(series, k) ? accepted(sum, roundings) : Double.NaN;
        }
      } else if (!(size < LARGE)) {
        break;
      }
    }
    return Double.NaN;
  }

  /**
   * Multiplies some parameters plus {@code k}. A loop of one or two rounds would be much slower.
   */
  private static double product(double[] series, int from, int to, double k) {
    double product = from < to ? parameter(series, from) + k + error(series, from) : 1;
    product *= from + 1 < to ? parameter(series, from + 1) + k + error(series, from + 1) : 1;
    for (int i = from + 2; i < to; i++) {
      product *= parameter(series, i) + k + error(series, i);
    }
    return product;
  }

  private static double accepted(double sum, double roundings) {
    return roundings < 400 * Math.abs(sum) ? sum : Double.NaN;
  }

  /** Sums up to the power {@code last}, or all terms if that is 0. */
  private static double compensated(
      double[] series, double x, double xError, double[] factor, int last) {
    int upper = (int) series[UPPER];
    int all = (int) series[ALL];
    double term = 1;
    double termError = 0;
    double sum = 1;
    double sumError = 0;
    double roundings = 0;
    double twos = 0;
    for (int k = 0; last == 0 ? !endsAt(series, k) : k < last; k++) {
      double above = x;
      double aboveError = xError;
      double below = 1;
      double belowError = 0;
      for (int i = 0; i < all; i++) {
        double rounded = parameter(series, i) + k;
        double rest = Rounding.ofSum(parameter(series, i), k) + error(series, i);
        double value = rounded + rest;
        double error = rest - (value - rounded);
        if (i < upper) {
          aboveError = Rounding.ofProduct(above, aboveError, value, error);
          above *= value;
        } else {
          belowError = Rounding.ofProduct(below, belowError, value, error);
          below *= value;
        }
      }
      if (below == 0 || k == MOST_TERMS) {
        return Double.NaN;
      }
      double ratio = above / below;
      double ratioError = Rounding.ofQuotient(above, aboveError, below, belowError);
      termError = Rounding.ofProduct(ratio, ratioError, term, termError);
      term *= ratio;
      sumError += Rounding.ofSum(sum, term) + termError;
      sum += term;
      double size = Math.abs(term);
      roundings += size * (k + 8);
      double tolerance = NEGLIGIBLE * Math.abs(sum + sumError);
      if (size <= tolerance && last == 0 && size < tolerance * shareOfTail(series, x, k + 1)) {
        break;
      }
      if (!(size < LARGE * LARGE && size > 1 / (LARGE * LARGE))) {
        return last == 0 ? inLongNumbers(series, x, xError, factor) : Double.NaN;
      }
      if (size > LARGE) {
        term /= LARGE;
        termError /= LARGE;
        sum /= LARGE;
        sumError /= LARGE;
        roundings /= LARGE;
        twos += RESCALING;
      }
    }
    if (roundings < 0x1p50 * Math.abs(sum + sumError)) {
      return Prefactor.value(factor, sum + sumError, twos);
    }
    return last == 0 ? inLongNumbers(series, x, xError, factor) : Double.NaN;
  }

  /** The term and the sum have one denominator, which needs few digits; so nothing is divided. */
  private static double inLongNumbers(double[] series, double x, double xError, double[] factor) {
    long[][] numbers = LongNumber.three();
    long[] term = numbers[0];
    long[] sum = numbers[1];
    long[] scratch = numbers[2];
    int k = 0;
    for (int n = 8; n <= LongNumber.MOST_DIGITS && k * n <= MOST_WORK; ) {
      LongNumber.setToOne(term, n);
      LongNumber.setToOne(sum, n);
      double below = 1;
      double belowError = 0;
      double twos = 0;
      double largest = 0;
      for (k = 0; !endsAt(series, k); k++) {
        LongNumber.multiply(term, n, x, xError, 0, scratch);
        for (int i = 0; i < series[ALL]; i++) {
          double value = parameter(series, i) + k;
          double rest = Rounding.ofSum(parameter(series, i), k);
          boolean isUpper = i < series[UPPER];
          LongNumber.multiply(isUpper ? term : sum, n, value, rest, error(series, i), scratch);
          if (!isUpper) {
            belowError = Rounding.ofProduct(below, belowError, value, rest);
            below *= value;
            int own = Math.getExponent(below);
            below = Math.scalb(below, -own);
            belowError = Math.scalb(belowError, -own);
            twos += own;
          }
        }
        if (below == 0 || k * n > MOST_WORK) {
          return Double.NaN;
        }
        LongNumber.add(sum, n, term, scratch);
        largest = Math.max(largest, LongNumber.size(term) - twos);
        double share = LongNumber.size(term) - LongNumber.size(sum);
        if (share < -56
            && Math.scalb(1.0, (int) Math.max(share + 56, -900)) < shareOfTail(series, x, k + 1)) {
          break;
        }
      }
      double noise = largest - (n - 2) * LongNumber.BITS;
      if (LongNumber.size(sum) - twos > noise + 56 || Prefactor.value(factor, 1, noise) == 0) {
        double mantissa = LongNumber.mantissa(sum) / (below + belowError);
        return Prefactor.value(factor, mantissa, LongNumber.twos(sum) - twos);
      }
      // The next attempt has the digits for a result near 1.
      double bits = largest + Prefactor.log(factor) / Rounding.LN2 + 200;
      n = Math.max(2 * n, (int) (bits / LongNumber.BITS));
    }
    return Double.NaN;
  }

  /** Tells whether the term with the power {@code k} is the last, since a parameter is -k. */
  private static boolean endsAt(double[] series, int k) {
    for (int i = 0; i < series[UPPER]; i++) {
      if (parameter(series, i) == -k && error(series, i) == 0) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns a lower bound on the k-th term over the sum of it and all later ones, which is not
   * positive if terms may grow again. It comes from a bound on all later ratios of terms.
   */
  private static double shareOfTail(double[] series, double x, int k) {
    int upper = (int) series[UPPER];
    int lower = (int) series[ALL] - upper;
    if (upper > lower) {
      return 0;
    }
    double ratio = Math.abs(x);
    double closeness = 1;
    for (int i = 0; i < lower; i++) {
      double above = i < upper ? Math.abs(parameter(series, i) + k) : 0;
      double below = parameter(series, upper + i) + k;
      if (below > 0) {
        ratio *= i < upper ? Math.max(1, above / below) : 1 / below;
      } else {
        // But for the factor next to 0, the geometric mean of any number of factors from here is
        // above -below/(2*E), and above that number over 2*E.
        ratio *= 5.5 * (i < upper ? 1 - above / below : 1 / -below);
        closeness *= Math.abs(below - Math.rint(below)) / 4;
      }
    }
    return closeness == 0 ? 0 : (1 - ratio) * closeness;
  }
}
