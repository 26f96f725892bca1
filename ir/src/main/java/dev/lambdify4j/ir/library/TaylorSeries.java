package dev.lambdify4j.ir.library;

import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/** Power series that are given by the ratios of their coefficients. */
final class TaylorSeries {
  private TaylorSeries() {}

  /**
   * Returns as many terms as count up to a reach.
   *
   * @param ratio the k-th coefficient over the one before it, which is positive
   */
  static Polynomial of(double first, IntToDoubleFunction ratio, double reach) {
    DoubleStream.Builder coefficients = DoubleStream.builder();
    double coefficient = first;
    double term = 1;
    double sum = 1;
    for (int k = 1; term > 0x1p-55 * sum; k++) {
      coefficients.add(coefficient);
      coefficient *= ratio.applyAsDouble(k);
      term *= ratio.applyAsDouble(k) * reach;
      sum += term;
    }
    return new Polynomial(coefficients.build().toArray());
  }
}
