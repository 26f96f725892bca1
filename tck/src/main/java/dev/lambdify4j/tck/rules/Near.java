package dev.lambdify4j.tck.rules;

import dev.lambdify4j.core.ElementType;
import java.util.Locale;

/**
 * An expected real with a tolerance.
 *
 * @param nearest the value of this type that is nearest to the true one
 * @param residual how far the true value lies above it, in ulps
 */
record Near(ElementType type, double nearest, double residual, double ulps) {
  /** Expects a value that was computed as a double, and may have to be rounded. */
  static Near of(ElementType type, double value, double ulps) {
    double nearest = type == ElementType.F32 ? (float) value : value;
    double residual = Double.isFinite(nearest) ? (value - nearest) / ulp(type, nearest) : 0;
    return new Near(type, nearest, residual, ulps);
  }

  private static double ulp(ElementType type, double value) {
    return type == ElementType.F32 ? Math.ulp((float) value) : Math.ulp(value);
  }

  boolean admits(Object actual) {
    if (!(type == ElementType.F32 ? actual instanceof Float : actual instanceof Double)) {
      return false;
    }
    double value = ((Number) actual).doubleValue();
    if (!Double.isFinite(nearest)) {
      return Double.compare(value, nearest) == 0;
    }
    return Math.copySign(1, value) == Math.copySign(1, nearest) && errorOf(value) <= ulps;
  }

  private double errorOf(double value) {
    return Math.abs((value - nearest) / ulp(type, nearest) - residual);
  }

  String describe(Object actual) {
    double error = actual instanceof Number number ? errorOf(number.doubleValue()) : Double.NaN;
    return Double.isFinite(error)
        ? String.format(Locale.ROOT, "%s, off by %.3g ulps", actual, error)
        : actual.toString();
  }

  @Override
  public String toString() {
    return (type == ElementType.F32 ? Float.toString((float) nearest) : Double.toString(nearest))
        + " within "
        + ulps
        + " ulps";
  }
}
