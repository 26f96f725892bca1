package dev.lambdify4j.ir.math;

import static dev.lambdify4j.ir.math.GammaRatios.slopeOfProduct;
import static dev.lambdify4j.ir.math.Hypergeometric.isPole;
import static dev.lambdify4j.ir.math.HypergeometricSeries.error;
import static dev.lambdify4j.ir.math.HypergeometricSeries.parameter;
import static dev.lambdify4j.ir.math.HypergeometricSeries.set;

/**
 * 2F1 for a real argument up to 1. The transformations in DLMF 15.8.1 make it {@code y^power} times
 * a series in {@code 1 - y}, with {@code 0 < y < 1} and {@code c - a - b >= 0}.
 */
public final class GaussHypergeometric {
  /** Below this {@code y}, the series in {@code y} is the quicker. */
  private static final double NEAR_ONE = 0.15;

  private static final int MOST_TERMS = 20_000;

  private GaussHypergeometric() {}

  public static double value(double a, double b, double c, double x) {
    if (!Double.isFinite(a + b + c + x)) {
      return Double.NaN;
    }
    if (a > b) {
      return value(b, a, c, x);
    }
    double[] series = HypergeometricSeries.start(2, 1);
    set(series, 0, b, 0);
    set(series, 1, a, 0);
    set(series, 2, c, 0);
    if (isPole(a, 0) || isPole(b, 0) || isPole(c, 0) || (x > -0.3 && x < 1 - NEAR_ONE)) {
      return HypergeometricSeries.sum(series, x, 0, Prefactor.one());
    }
    double caError = Rounding.ofSum(c, -a);
    double cbError = Rounding.ofSum(c, -b);
    double excessError = Rounding.ofSum(c - a, -b) + caError;
    double excess = (c - a - b) + excessError;
    excessError = Rounding.ofSum(c - a - b, excessError);
    if (x >= 1) {
      return x > 1 ? Double.NaN : atOne(a, b, c, excess, excessError);
    }
    double y = 1 - x;
    double yError = Rounding.ofSum(1, -x);
    boolean ends = isPole(c - a, caError) || isPole(c - b, cbError);
    if (ends || (x > 0 && excess < 0)) {
      set(series, 0, c - a, caError);
      set(series, 1, c - b, cbError);
      return transformed(series, x, 0, y, yError, excess, excessError, ends);
    }
    if (x > 0) {
      return transformed(series, x, 0, y, yError, 0, 0, false);
    }
    set(series, 0, c - b, cbError);
    double zError = Rounding.ofQuotient(-x, 0, y, yError);
    return transformed(
        series, -x / y, zError, 1 / y, Rounding.ofQuotient(1, 0, y, yError), a, 0, false);
  }

  /** DLMF 15.4(ii). */
  private static double atOne(double a, double b, double c, double excess, double excessError) {
    double[] factor = Prefactor.one();
    Prefactor.timesGamma(factor, c, 0, 1);
    if (excess <= 0) {
      Prefactor.timesGamma(factor, a, 0, -1);
      Prefactor.timesGamma(factor, b, 0, -1);
      return Prefactor.value(factor, Double.POSITIVE_INFINITY, 0);
    }
    Prefactor.timesGamma(factor, excess, excessError, 1);
    Prefactor.timesGamma(factor, c - a, Rounding.ofSum(c, -a), -1);
    Prefactor.timesGamma(factor, c - b, Rounding.ofSum(c, -b), -1);
    return Prefactor.value(factor, 1, 0);
  }

  private static double transformed(
      double[] series,
      double z,
      double zError,
      double y,
      double yError,
      double power,
      double powerError,
      boolean ends) {
    double value = Double.NaN;
    if (y < NEAR_ONE && !ends) {
      value = aboutOne(series, y, Prefactor.ofPower(y, yError, power, powerError));
      for (double start = 0.25; Double.isNaN(value) && start > 8 * y && start > 1e-4; start /= 32) {
        value = GaussContinuation.value(series, start, y, yError, power, powerError);
      }
    }
    return Double.isNaN(value)
        ? HypergeometricSeries.sum(
            series, z, zError, Prefactor.ofPower(y, yError, power, powerError))
        : value;
  }

  /**
   * The two series in {@code y} of DLMF 15.8.4, or NaN if they cancel. With {@code c - a - b = m +
   * step} for a whole {@code m}, both have poles at {@code step = 0}. So the first one's terms from
   * the m-th are paired with the second's, and each difference over {@code step} has a recurrence.
   */
  private static double aboutOne(double[] series, double y, double[] factor) {
    double a = parameter(series, 0);
    double aError = error(series, 0);
    double b = parameter(series, 1);
    double bError = error(series, 1);
    double c = parameter(series, 2);
    double caError = Rounding.ofSum(c, -a) - aError;
    double cbError = Rounding.ofSum(c, -b) - bError;
    double excessError = Rounding.ofSum(c - a, -b) + caError - bError;
    double m = Math.rint(c - a - b);
    double step = (c - a - b - m) + excessError;
    if (!(m < 50 * MOST_TERMS && Math.min(c - a, c - b) > -MOST_TERMS && c < 1e15)) {
      return Double.NaN;
    }
    double term = 1;
    double sum = 0;
    double roundings = 0;
    for (int n = 0; n < m && term != 0; n++) {
      sum += term;
      roundings += Math.abs(term) * (n + 4);
      term *=
          (a + n + aError) * (b + n + bError) * y / ((n + 1) * (n + 1 < m ? n + 1 - m - step : -1));
    }
    // The second series starts at (1 + step*slope) times the first.
    double ofPower = GammaRatios.slopeOfExp(StrictMath.log(y), step);
    double ofA = GammaRatios.slope(c - b, cbError, step);
    double ofB = GammaRatios.slope(c - a, caError, step);
    double ofRest =
        slopeOfProduct(
            -GammaRatios.slope(1 - step, 0, -step), -GammaRatios.slope(m + 1, 0, -step), step);
    double ofGammas = slopeOfProduct(ofA, ofB, step);
    double ofOthers = slopeOfProduct(ofPower, ofRest, step);
    double difference = -term * slopeOfProduct(ofGammas, ofOthers, step);
    double second = term - step * difference;
    double gammasSize = slopeOfProduct(Math.abs(ofA), Math.abs(ofB), Math.abs(step));
    double othersSize = slopeOfProduct(Math.abs(ofPower), Math.abs(ofRest), Math.abs(step));
    double differenceSize = Math.abs(term) * slopeOfProduct(gammasSize, othersSize, Math.abs(step));
    double secondSize = Math.abs(term) + Math.abs(step) * differenceSize;
    for (int n = 1; ; n++) {
      sum += difference;
      roundings += differenceSize * (n + 3);
      double an = a + (m + n - 1) + aError;
      double bn = b + (m + n - 1) + bError;
      double mn = m + n;
      double growth = Math.max(1, (Math.abs(an) + 1) / mn) * Math.max(1, (Math.abs(bn) + 1) / n);
      if (differenceSize + secondSize <= 0x1p-56 * Math.abs(sum) && growth * y < 0.5) {
        break;
      }
      if (n > MOST_TERMS || !(roundings < Double.POSITIVE_INFINITY)) {
        return Double.NaN;
      }
      double ofFirst = y / ((n - step) * mn);
      double ofSecond = y / ((mn + step) * n);
      double ratio = an * bn * ofFirst;
      double secondRatio = (an + step) * (bn + step) * ofSecond;
      double gap = (an * bn * (n + mn) * ofFirst - (an + bn + step) * y) / ((mn + step) * n);
      difference = ratio * difference + gap * second;
      differenceSize = Math.abs(ratio) * differenceSize + Math.abs(gap) * secondSize;
      second *= secondRatio;
      secondSize *= Math.abs(secondRatio);
    }
    if (!(roundings < 600 * Math.abs(sum))) {
      return Double.NaN;
    }
    double whole = Math.max(m, 1);
    Prefactor.timesGamma(factor, c, 0, 1);
    Prefactor.timesGamma(factor, whole + step, Rounding.ofSum(whole, step), 1);
    Prefactor.timesGamma(factor, c - a, caError, -1);
    Prefactor.timesGamma(factor, c - b, cbError, -1);
    return Prefactor.value(factor, sum, 0);
  }
}
