package dev.lambdify4j.ir.math;

/** The generalised exponential integral of a real order (DLMF 8.19). */
public final class Expint {
  /** Beyond this, {@code exp(-x)} is 0. */
  private static final double UNDERFLOW = 760;

  private Expint() {}

  public static double value(double order, double x) {
    if (!Double.isFinite(order) || Double.isNaN(x)) {
      return Double.NaN;
    }
    if (x < 0) {
      return Hypergeometric.isPole(order, 0) ? elementary(-order, x) : Double.NaN;
    }
    if (x == 0) {
      return order > 1 ? 1 / (order - 1) : Double.POSITIVE_INFINITY;
    }
    if (order < 0.5 && x < 1.5 - order) {
      return fromLowerGamma(order, x);
    }
    if (x > UNDERFLOW) {
      return 0;
    }
    return x < 1 && order < 20 ? fromSeries(order, x) : continuedFraction(order, x);
  }

  /** DLMF 8.19.17, from its far end. */
  private static double continuedFraction(double order, double x) {
    double depth = order < 0 ? 110 / x + 5 * Math.sqrt(-order) : Math.min(110 / x, 1200 / order);
    double tail = 0;
    for (int k = (int) depth + 10; k > 0; k--) {
      tail = k * ((order + k - 1) / (x + order + 2 * k - tail));
    }
    return StrictMath.exp(-x) / (x + order - tail);
  }

  /** DLMF 8.19.10 for an order near 1, where its first two terms cancel; then DLMF 8.19.12. */
  private static double fromSeries(double order, double x) {
    double a = Math.floor(order + 0.5) - order;
    double log = StrictMath.log(x);
    double powerSlope =
        -a * log > 1 ? (Prefactor.power(x, 0, -a, 1) - 1) / a : GammaRatios.slopeOfExp(-log, a);
    double reciprocalSlope = GammaRatios.reciprocalSlope(a);
    double value = (powerSlope - reciprocalSlope) / (1 + a * reciprocalSlope);
    double term = 1;
    for (int k = 1; Math.abs(term) > 0x1p-56; k++) {
      term *= -x / k;
      value -= term / (a + k);
    }
    double decay = order < 1.5 ? 0 : StrictMath.exp(-x);
    for (double at = 1 - a; at + 0.5 < order; at++) {
      value = (decay - x * value) / at;
    }
    return value;
  }

  /** DLMF 8.19.11. */
  private static double fromLowerGamma(double order, double x) {
    double a = 1 - order;
    double aError = Rounding.ofSum(1, -order);
    double[] whole = Prefactor.one();
    Prefactor.timesGamma(whole, a, aError, 1);
    Prefactor.timesPower(whole, x, 0, -a, -aError);
    double term = x > UNDERFLOW ? 0 : StrictMath.exp(-x) / a;
    double sum = term;
    for (int k = 1; term > 0x1p-56 * sum; k++) {
      term *= x / (a + k);
      sum += term;
    }
    return Prefactor.value(whole, 1, 0) - sum;
  }

  /** Returns the order {@code -n}: {@code exp(-x)/x} times a polynomial in {@code 1/x}. */
  private static double elementary(double n, double x) {
    double[] series = HypergeometricSeries.start(2, 0);
    HypergeometricSeries.set(series, 0, -n, 0);
    HypergeometricSeries.set(series, 1, 1, 0);
    double[] factor = Prefactor.one();
    Prefactor.timesExp(factor, -x, 0);
    Prefactor.timesPower(factor, -x, 0, -1, 0);
    return -HypergeometricSeries.sum(series, -1 / x, Rounding.ofQuotient(-1, 0, x, 0), factor);
  }
}
