package dev.lambdify4j.ir.math;

import static dev.lambdify4j.ir.math.HypergeometricSeries.parameter;
import static dev.lambdify4j.ir.math.HypergeometricSeries.set;

/** The hypergeometric functions of real numbers, but for {@link GaussHypergeometric}. */
public final class Hypergeometric {
  public static final int MOST_PARAMETERS = HypergeometricSeries.MOST_PARAMETERS;

  private static final int EXTRAPOLATIONS = 7;

  private Hypergeometric() {}

  public static double confluent(double b, double x) {
    if (!Double.isFinite(b + x)) {
      return Double.NaN;
    }
    if ((x > 0 ? x / 100 : -x) > 4 + 2 * Math.abs(b) && !isPole(b, 0)) {
      double value = fromBessel(b, x);
      if (!Double.isNaN(value)) {
        return value;
      }
    }
    double[] series = HypergeometricSeries.start(0, 1);
    set(series, 0, b, 0);
    return HypergeometricSeries.sum(series, x, 0, Prefactor.one());
  }

  /** DLMF 10.16.9 and 10.39.9. Returns NaN where the Bessel function is out of range. */
  private static double fromBessel(double b, double x) {
    double size = Math.abs(x);
    double z = 2 * Math.sqrt(size);
    double zError = 2 * Rounding.ofRoot(size, 0);
    double order = b - 1;
    boolean isShiftedOrder = b < -1 && Rounding.ofSum(b, -1) != 0;
    if (isShiftedOrder || (x < 0 && z > 0x1p40)) {
      return Double.NaN;
    }
    double bessel = x < 0 ? Bessel.j(order, z) : Bessel.scaledI(order, z);
    if (z + Math.abs(b) > 16 && z < 0x1p40) {
      // Taylor's series in the root's error, of which more than one term counts only for J far out.
      double next = x < 0 ? -Bessel.j(b, z) : Bessel.scaledI(b, z) - bessel;
      double square = x < 0 ? zError * zError : 0;
      bessel += zError * (order / z * bessel + next) * (1 - square / 6) - square / 2 * bessel;
    }
    if (!(Math.abs(bessel) > 0x1p-1000 && Math.abs(bessel) < 0x1p1000)) {
      return Double.NaN;
    }
    double[] factor = Prefactor.one();
    Prefactor.timesGamma(factor, b, 0, 1);
    Prefactor.timesPower(factor, size, 0, -order / 2, -Rounding.ofSum(b, -1) / 2);
    if (x > 0) {
      Prefactor.timesExp(factor, z, zError);
    }
    return Prefactor.value(factor, bessel, 0);
  }

  public static double confluent(double a, double b, double x) {
    if (!Double.isFinite(a + b + x)) {
      return Double.NaN;
    }
    boolean isPlain = isPole(a, 0) || isPole(b, 0);
    if (Math.abs(x) > 40 && !isPlain) {
      double value = asymptotic1F1(a, b, x);
      if (!Double.isNaN(value)) {
        return value;
      }
    }
    double[] series = HypergeometricSeries.start(1, 1);
    double[] factor = Prefactor.one();
    set(series, 1, b, 0);
    if (isPlain || x > -1 || (a < 0 && b > 0 && x > -40) || -x * Math.max(1, Math.abs(a)) < b / 2) {
      set(series, 0, a, 0);
      return HypergeometricSeries.sum(series, x, 0, factor);
    }
    // Kummer's transformation (DLMF 13.2.39) ends the alternation of signs.
    set(series, 0, b - a, Rounding.ofSum(b, -a));
    Prefactor.timesExp(factor, x, 0);
    return HypergeometricSeries.sum(series, -x, 0, factor);
  }

  /** The larger half of DLMF 13.7.2. Returns NaN unless it alone has every digit. */
  private static double asymptotic1F1(double a, double b, double x) {
    double z = Math.abs(x);
    double own = x > 0 ? a : b - a;
    double ownError = x > 0 ? 0 : Rounding.ofSum(b, -a);
    double other = x > 0 ? b - a : a;
    double otherError = x > 0 ? Rounding.ofSum(b, -a) : 0;
    double term = 1;
    double sum = 1;
    double roundings = 0;
    for (int k = 0; Math.abs(term) > 0x1p-58 * Math.abs(sum); k++) {
      if (k > z || k > 500) {
        return Double.NaN;
      }
      term *= (other + k + otherError) * (1 + k - own - ownError) / ((k + 1) * z);
      sum += term;
      roundings += Math.abs(term) * (k + 8);
    }
    if (!(roundings < 400 * Math.abs(sum) && z > 1.5 * Math.abs(other - own))) {
      return Double.NaN;
    }
    double[] factor = Prefactor.one();
    Prefactor.timesGamma(factor, own, ownError, 1);
    Prefactor.timesGamma(factor, other, otherError, -1);
    double logOfRest = (other - own) * StrictMath.log(z) + Math.abs(own * (1 - other)) / z - z;
    if (!(Prefactor.log(factor) + logOfRest < -38)) {
      return Double.NaN;
    }
    factor = Prefactor.one();
    Prefactor.timesGamma(factor, b, 0, 1);
    Prefactor.timesGamma(factor, own, ownError, -1);
    Prefactor.timesPower(factor, z, 0, -other, -otherError);
    Prefactor.timesExp(factor, Math.max(x, 0), 0);
    return Prefactor.value(factor, sum, 0);
  }

  /** Takes the counts of upper and lower parameters, the argument, and the parameters, padded. */
  public static double series(
      double upper,
      double lower,
      double x,
      double p0,
      double p1,
      double p2,
      double p3,
      double p4,
      double p5,
      double p6,
      double p7,
      double p8,
      double p9,
      double p10,
      double p11,
      double p12,
      double p13,
      double p14,
      double p15) {
    int count = (int) (upper + lower);
    double[] series = HypergeometricSeries.start((int) upper, (int) lower);
    setFour(series, 0, p0, p1, p2, p3);
    setFour(series, 4, p4, p5, p6, p7);
    setFour(series, 8, p8, p9, p10, p11);
    setFour(series, 12, p12, p13, p14, p15);
    set(series, count, 1, 0);
    boolean ends = x == 0;
    double excess = 0;
    double largest = 1;
    for (int i = 0; i < count; i++) {
      double value = parameter(series, i);
      ends |= i < upper && isPole(value, 0);
      excess += i < upper ? -value : value;
      largest = Math.max(largest, Math.abs(value));
    }
    if (!Double.isFinite(largest + x)) {
      return Double.NaN;
    }
    if (ends || upper <= lower || (upper == lower + 1 && Math.abs(x) < 1)) {
      return HypergeometricSeries.sum(series, x, 0, Prefactor.one());
    }
    double decay = x > 0 ? excess : excess + 1;
    boolean converges = upper == lower + 1 && Math.abs(x) == 1 && decay > 0;
    return converges ? extrapolated(series, x, decay, largest) : Double.NaN;
  }

  private static void setFour(double[] series, int first, double a, double b, double c, double d) {
    set(series, first, a, 0);
    set(series, first + 1, b, 0);
    set(series, first + 2, c, 0);
    set(series, first + 3, d, 0);
  }

  /**
   * Richardson's extrapolation at 1 or -1. There the sum of an even number {@code n} of terms lacks
   * {@code n^-decay} times a series in {@code 1/n}.
   */
  private static double extrapolated(double[] series, double x, double decay, double largest) {
    int terms = 2 * (int) Math.min(1e6, 32 + 8 * largest);
    for (; terms < 8000; terms *= 4) {
      double rough = richardson(series, x, decay, terms, EXTRAPOLATIONS - 1);
      double fine = richardson(series, x, decay, terms, EXTRAPOLATIONS);
      if (Math.abs(fine - rough) < 0x1p-45 * Math.abs(fine)) {
        return fine;
      }
    }
    return Double.NaN;
  }

  /** Weighs the partial sums with the coefficients of a product of factors, one for each power. */
  private static double richardson(double[] series, double x, double decay, int terms, int steps) {
    double first = HypergeometricSeries.partialSum(series, x, (terms << steps) - 1);
    double weight = 1;
    double weights = 1;
    double sum = 0;
    // By the q-binomial theorem, with q = 1/2.
    for (int j = 1; j <= steps; j++) {
      weight *=
          -StrictMath.exp((1 - j - decay) * Rounding.LN2)
              * (1 - Math.scalb(1.0, j - 1 - steps))
              / (1 - Math.scalb(1.0, -j));
      weights *= -StrictMath.expm1((1 - j - decay) * Rounding.LN2);
      sum +=
          weight * (HypergeometricSeries.partialSum(series, x, (terms << (steps - j)) - 1) - first);
    }
    return first + sum / weights;
  }

  /** Tells whether a number is 0 or a negative integer. */
  static boolean isPole(double x, double error) {
    return Special.isPole(x) && error == 0;
  }
}
