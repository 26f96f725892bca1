package dev.lambdify4j.ir.library;

/** For each precision, a polynomial's coefficients from the lowest power up, or a sum's parts. */
final class Terms {
  /** From this many terms on, two chains of half the latency are worth a squaring. */
  private static final int SPLIT_FROM = 6;

  private final double[] wide;
  private final double[] narrow;

  Terms(double[] wide, double[] narrow) {
    this.wide = wide;
    this.narrow = narrow;
  }

  /** Returns one part, in the precision of a real. */
  double part(int index, Value real) {
    return terms(real)[index];
  }

  private double[] terms(Value real) {
    return Precision.of(real) == Precision.SINGLE ? narrow : wide;
  }

  Value at(Value x) {
    double[] terms = terms(x);
    if (terms.length < SPLIT_FROM) {
      return horner(x, terms, 0, 1);
    }
    // The lowest term is added last and alone, since its rounding is the one that shows.
    Value square = x.squared();
    Value odd = horner(square, terms, 1, 2);
    Value even = horner(square, terms, 2, 2);
    return even.timesPlus(x, odd).timesPlus(x, x.number(terms[0]));
  }

  private static Value horner(Value x, double[] terms, int first, int step) {
    int last = first + (terms.length - 1 - first) / step * step;
    Value sum = x.number(terms[last]);
    for (int i = last - step; i >= first; i -= step) {
      sum = sum.timesPlus(x, x.number(terms[i]));
    }
    return sum;
  }
}
