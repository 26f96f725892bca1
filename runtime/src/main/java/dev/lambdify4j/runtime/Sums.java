package dev.lambdify4j.runtime;

/** The inner loops of the sums that run on the host. */
public final class Sums {
  /** How many terms {@link #dot} takes in one step. */
  public static final int LANES = 8;

  private Sums() {}

  /** Keeps several sums, so that an addition need not wait for the one before it. */
  public static double dot(
      int length, double[] x, int from, int step, double[] y, int otherFrom, int otherStep) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int a = from;
    int b = otherFrom;
    int left = length;
    for (; left >= LANES; left -= LANES, a += LANES * step, b += LANES * otherStep) {
      s0 += x[a] * y[b] + x[a + 4 * step] * y[b + 4 * otherStep];
      s1 += x[a + step] * y[b + otherStep] + x[a + 5 * step] * y[b + 5 * otherStep];
      s2 += x[a + 2 * step] * y[b + 2 * otherStep] + x[a + 6 * step] * y[b + 6 * otherStep];
      s3 += x[a + 3 * step] * y[b + 3 * otherStep] + x[a + 7 * step] * y[b + 7 * otherStep];
    }
    for (; left > 0; left--, a += step, b += otherStep) {
      s0 += x[a] * y[b];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /**
   * Moves what fits of each sum's low part into its high part, exactly (Knuth's two-sum). If terms
   * are added to the low part, with a carry after every few, the rounding does not grow with the
   * sum.
   */
  public static void carry(double[] high, double[] low, int from, int step, int count) {
    for (int i = 0, at = from; i < count; i++, at += step) {
      double sum = high[at] + low[at];
      double added = sum - high[at];
      double rest = (high[at] - (sum - added)) + (low[at] - added);
      high[at] = sum;
      // An infinite sum has no rest.
      low[at] = Double.isNaN(rest) ? 0 : rest;
    }
  }
}
