package dev.lambdify4j.backend.vector.math;

import dev.lambdify4j.backend.vector.lane.Kind;
import dev.lambdify4j.backend.vector.lane.LaneValue;

/** For each precision, a polynomial's coefficients from the lowest power up, or a sum's parts. */
final class Series {
  /** From this many terms on, two chains of half the latency are worth a squaring. */
  private static final int SPLIT_FROM = 8;

  private final double[] wide;
  private final double[] narrow;

  Series(double[] wide, double[] narrow) {
    this.wide = wide;
    this.narrow = narrow;
  }

  double part(int index, Kind kind) {
    return terms(kind)[index];
  }

  private double[] terms(Kind kind) {
    return kind == Kind.FLOAT ? narrow : wide;
  }

  LaneValue at(LaneValue x) {
    double[] terms = terms(x.kind());
    if (terms.length < SPLIT_FROM) {
      return horner(x, terms, 0, 1);
    }
    // The lowest term is added last and alone, since its rounding is the one that shows.
    LaneValue square = x.times(x);
    LaneValue odd = horner(square, terms, 1, 2);
    LaneValue even = horner(square, terms, 2, 2);
    return even.fma(x, odd).fma(x, x.real(terms[0]));
  }

  private static LaneValue horner(LaneValue x, double[] terms, int first, int step) {
    int last = first + (terms.length - 1 - first) / step * step;
    LaneValue sum = x.real(terms[last]);
    for (int i = last - step; i >= first; i -= step) {
      sum = sum.fma(x, x.real(terms[i]));
    }
    return sum;
  }
}
