package dev.lambdify4j.ir.math;

import org.apache.commons.numbers.gamma.RegularizedBeta;

/** The integral of {@code t**(a - 1) * (1 - t)**(b - 1)} between two points from 0 to 1. */
public final class IncompleteBeta {
  private static final double TOLERANCE = 0x1p-53;
  private static final int MOST_TERMS = 100_000;

  private IncompleteBeta() {}

  public static double plain(double a, double b, double from, double to) {
    return between(a, b, from, to, false);
  }

  public static double regularized(double a, double b, double from, double to) {
    return between(a, b, from, to, true);
  }

  /** Subtracts the tails on the side where they are small. */
  private static double between(double a, double b, double from, double to, boolean regularized) {
    boolean inside = Math.min(from, to) >= 0 && Math.max(from, to) <= 1;
    if (!(inside && a > 0 && b > 0 && a + b < Double.POSITIVE_INFINITY)) {
      return Double.NaN;
    }
    double nearer = Math.min(from, to);
    boolean upper =
        nearer > 0 && (Math.max(from, to) == 1 || tail(a, b, nearer, false, true) > 0.5);
    return tail(a, b, upper ? from : to, upper, regularized)
        - tail(a, b, upper ? to : from, upper, regularized);
  }

  private static double tail(double a, double b, double x, boolean upper, boolean regularized) {
    if (x == (upper ? 1 : 0)) {
      return 0;
    }
    try {
      if (regularized) {
        return upper
            ? RegularizedBeta.complement(x, a, b, TOLERANCE, MOST_TERMS)
            : RegularizedBeta.value(x, a, b, TOLERANCE, MOST_TERMS);
      }
      return upper
          ? org.apache.commons.numbers.gamma.IncompleteBeta.complement(
              x, a, b, TOLERANCE, MOST_TERMS)
          : org.apache.commons.numbers.gamma.IncompleteBeta.value(x, a, b, TOLERANCE, MOST_TERMS);
    } catch (ArithmeticException noConvergence) {
      return Double.NaN;
    }
  }
}
