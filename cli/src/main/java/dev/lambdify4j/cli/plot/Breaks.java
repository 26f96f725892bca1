package dev.lambdify4j.cli.plot;

import dev.lambdify4j.cli.value.ValueReader.Range;
import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Where a sampled curve must not be joined. Each steep step is magnified again and again: on a
 * continuous curve it dwindles, at a jump it stays, and at a pole it grows.
 *
 * @param after the samples that are not joined to the next
 * @param pole whether the curve is unbounded, so that its extremes say nothing of its scale
 */
record Breaks(BitSet after, boolean pole) {
  private static final int ROUNDS = 22;
  private static final int PROBES = 10;

  /** The share of a curve's usual span from which a step shows. */
  private static final double VISIBLE = 0.01;

  private static final double POLE_GROWTH = 100;

  static Breaks find(double[] xs, double[] ys, UnaryOperator<double[]> curve) {
    double least = VISIBLE * Interval.of(ys, 0.05).widened(0).length();
    // The samples on both sides of a pole can be equal, but then the steps beside them are steep.
    int[] steps =
        IntStream.range(0, xs.length - 1)
            .filter(i -> !Double.isNaN(ys[i]) && !Double.isNaN(ys[i + 1]))
            .filter(
                i ->
                    IntStream.range(Math.max(0, i - 1), Math.min(i + 2, xs.length - 1))
                        .anyMatch(j -> Math.abs(ys[j + 1] - ys[j]) > least))
            .toArray();
    Range[] windows =
        Arrays.stream(steps)
            .mapToObj(i -> new Range(xs[i], xs[i + 1], OptionalInt.empty()))
            .toArray(Range[]::new);
    double[] firstRise = new double[steps.length];
    double[] lastRise = new double[steps.length];
    double[] peak = new double[steps.length];
    for (int round = 0; round < ROUNDS && steps.length > 0; round++) {
      double[] probes =
          Arrays.stream(windows)
              .flatMapToDouble(window -> Arrays.stream(window.points(PROBES)))
              .toArray();
      double[] values = curve.apply(probes);
      for (int i = 0; i < steps.length; i++) {
        int first = i * PROBES;
        int steepest = steepest(values, first);
        lastRise[i] = rise(values, steepest);
        firstRise[i] = round == 0 ? lastRise[i] : firstRise[i];
        peak[i] = Math.max(finiteSize(values[steepest]), finiteSize(values[steepest + 1]));
        windows[i] =
            new Range(
                probes[Math.max(first, steepest - 1)],
                probes[Math.min(first + PROBES - 1, steepest + 2)],
                OptionalInt.empty());
      }
    }
    BitSet after = new BitSet();
    boolean pole = false;
    for (int i = 0; i < steps.length; i++) {
      // The second test spares a curve that is steep at every scale that doubles can show.
      if (lastRise[i] > least && lastRise[i] >= firstRise[i] / POLE_GROWTH) {
        after.set(steps[i]);
        pole |=
            peak[i]
                > POLE_GROWTH
                    * Math.max(
                        least / VISIBLE,
                        Math.min(Math.abs(ys[steps[i]]), Math.abs(ys[steps[i] + 1])));
      }
    }
    return new Breaks(after, pole);
  }

  private static int steepest(double[] values, int first) {
    int steepest = first;
    for (int i = first + 1; i < first + PROBES - 1; i++) {
      steepest = rise(values, i) > rise(values, steepest) ? i : steepest;
    }
    return steepest;
  }

  private static double rise(double[] values, int at) {
    boolean finite = Double.isFinite(values[at]);
    return finite != Double.isFinite(values[at + 1])
        ? Double.POSITIVE_INFINITY
        : finite ? Math.abs(values[at + 1] - values[at]) : 0;
  }

  private static double finiteSize(double value) {
    return Double.isFinite(value) ? Math.abs(value) : 0;
  }
}
