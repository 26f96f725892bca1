package dev.lambdify4j.ir.math;

import static dev.lambdify4j.ir.math.HypergeometricSeries.error;
import static dev.lambdify4j.ir.math.HypergeometricSeries.parameter;
import static dev.lambdify4j.ir.math.HypergeometricSeries.set;

/**
 * Carries 2F1 of {@code 1 - y} towards {@code y = 0} along its differential equation (DLMF
 * 15.10.1), in Taylor steps. That serves large parameters, for which the series about 1 cancels and
 * the one about 0 is too long.
 */
final class GaussContinuation {
  private static final int MOST_STEPS = 100_000;

  private GaussContinuation() {}

  /**
   * Returns {@code y^power} times the function, from a start that is a power of 2. The result is
   * NaN unless two runs with different steps agree, which they do not if the way is unstable.
   */
  static double value(
      double[] series, double start, double y, double yError, double power, double powerError) {
    double value =
        HypergeometricSeries.sum(
            series, 1 - start, 0, Prefactor.ofPower(start, 0, power, powerError));
    double slope =
        -start * slope(series, 1 - start, Prefactor.ofPower(start, 0, power, powerError));
    double size = Math.abs(value) + Math.abs(slope);
    if (!(size > 0x1p-900 && size < Double.POSITIVE_INFINITY)) {
      return Double.NaN;
    }
    double[] factor = Prefactor.ofPower(y / start, yError / start, power, powerError);
    double first = run(series, start, value, slope, y, yError, 1, factor);
    double second = run(series, start, value * (1 + 0x1p-49), slope, y, yError, 0.7, factor);
    return first == second || Math.abs(first - second) < 0x1p-40 * Math.abs(first)
        ? first
        : Double.NaN;
  }

  /** DLMF 15.5.1. */
  private static double slope(double[] series, double z, double[] factor) {
    double a = parameter(series, 0);
    double aError = error(series, 0);
    double b = parameter(series, 1);
    double bError = error(series, 1);
    double c = parameter(series, 2);
    set(series, 0, a + 1, Rounding.ofSum(a, 1) + aError);
    set(series, 1, b + 1, Rounding.ofSum(b, 1) + bError);
    set(series, 2, c + 1, Rounding.ofSum(c, 1));
    double slope = a * b / c * HypergeometricSeries.sum(series, z, 0, factor);
    set(series, 0, a, aError);
    set(series, 1, b, bError);
    set(series, 2, c, 0);
    return slope;
  }

  /** Takes the function and its derivative in {@code log(y)} at the start. */
  private static double run(
      double[] series,
      double start,
      double firstValue,
      double firstSlope,
      double end,
      double endError,
      double stride,
      double[] factor) {
    double a = parameter(series, 0);
    double aError = error(series, 0);
    double b = parameter(series, 1);
    double bError = error(series, 1);
    double c = parameter(series, 2);
    double lower = (a + b - c) + (Rounding.ofSum(a, b) + aError + bError) + 1;
    double value = firstValue;
    double slope = firstSlope;
    double twos = 0;
    double y = start;
    for (int steps = 0; y > end; steps++) {
      double damping = lower - (a + b + 1) * y;
      double rate = Math.abs(damping) + Math.sqrt(Math.abs(a * b) * y);
      double next = Math.max(end, y * (1 - stride / (3 + rate)));
      double step = (next - y) / y;
      int own = Math.getExponent(Math.abs(value) + Math.abs(slope));
      twos += own;
      double previous = Math.scalb(value, -own);
      double term = Math.scalb(slope, -own) * step;
      value = previous + term;
      double rise = term;
      double tolerance = 0x1p-58 * (Math.abs(previous) + Math.abs(term));
      for (int n = 0; n < 4 || n * (Math.abs(term) + Math.abs(previous)) > tolerance; n++) {
        if (n > 200 || steps > MOST_STEPS) {
          return Double.NaN;
        }
        double ofPrevious = (n + a + aError) * (n + b + bError) * y * step;
        double ofTerm = ((1 - 2 * y) * n + damping) * (n + 1);
        double after =
            (ofPrevious * previous - ofTerm * term) * (step / ((1 - y) * (n + 1) * (n + 2)));
        previous = term;
        term = after;
        value += term;
        rise += (n + 2) * term;
      }
      slope = rise / step * (next / y);
      y = next;
    }
    return Prefactor.value(factor, value + slope * (endError / end), twos);
  }
}
