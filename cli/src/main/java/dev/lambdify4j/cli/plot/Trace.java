package dev.lambdify4j.cli.plot;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/** The points that a curve is drawn through, from left to right, in the axes' coordinates. */
@SuppressWarnings("ArrayRecordComponent") // Traces are never compared.
record Trace(double[] xs, double[] ys) {
  /** A picture has fewer columns of pixels than this. */
  static final int COLUMNS = 1600;

  private static final int POINTS_IN_A_COLUMN = 8;
  private static final int PASSES = 80;

  /** A slow formula, such as an integral, gets fewer passes. */
  private static final long MOST_NANOS = 3_000_000_000L;

  /** Returns each series at just these points. */
  static List<Trace> through(double[] xs, Function<double[], List<double[]>> series) {
    return series.apply(xs).stream().map(ys -> new Trace(xs, ys)).toList();
  }

  /**
   * Adds the lowest and the highest point between each two, from about a million. Those are placed
   * at random, since even spacing would beat against an oscillation.
   */
  static List<Trace> withExtremes(double[] xs, Function<double[], List<double[]>> series) {
    long start = System.nanoTime();
    List<Extremes> all = series.apply(xs).stream().map(ys -> new Extremes(xs, ys)).toList();
    Random random = new Random(0);
    double[] probes = new double[(xs.length - 1) * POINTS_IN_A_COLUMN];
    for (int pass = 0; pass < PASSES && System.nanoTime() - start < MOST_NANOS; pass++) {
      // Each pass spreads over a whole column, and together they leave no part of it out.
      double offset = pass * 31 % PASSES;
      for (int i = 0; i < probes.length; i++) {
        int column = i / POINTS_IN_A_COLUMN;
        double share =
            (i % POINTS_IN_A_COLUMN + (offset + random.nextDouble()) / PASSES) / POINTS_IN_A_COLUMN;
        probes[i] = xs[column] + share * (xs[column + 1] - xs[column]);
      }
      List<double[]> values = series.apply(probes);
      for (int i = 0; i < all.size(); i++) {
        all.get(i).add(probes, values.get(i));
      }
    }
    return all.stream().map(Extremes::trace).toList();
  }

  /** For each column, where one series is lowest and then where it is highest. */
  private static final class Extremes {
    private final double[] xs;
    private final double[] ys;
    private final double[] places;
    private final double[] values;

    Extremes(double[] xs, double[] ys) {
      this.xs = xs;
      this.ys = ys;
      places = new double[2 * xs.length];
      values = new double[2 * xs.length];
      Arrays.fill(values, Double.NaN);
    }

    void add(double[] probes, double[] found) {
      for (int i = 0; i < 2 * probes.length; i++) {
        int at = i / 2 / POINTS_IN_A_COLUMN * 2 + i % 2;
        double value = found[i / 2];
        if (Double.isFinite(value) && !(i % 2 == 0 ? value >= values[at] : value <= values[at])) {
          places[at] = probes[i / 2];
          values[at] = value;
        }
      }
    }

    Trace trace() {
      DoubleStream.Builder across = DoubleStream.builder();
      DoubleStream.Builder up = DoubleStream.builder();
      for (int column = 0; column < xs.length; column++) {
        across.add(xs[column]);
        up.add(ys[column]);
        int first = places[2 * column] <= places[2 * column + 1] ? 0 : 1;
        for (int at : new int[] {2 * column + first, 2 * column + 1 - first}) {
          if (!Double.isNaN(values[at])
              && !(values[at] >= Math.min(ys[column], ys[column + 1])
                  && values[at] <= Math.max(ys[column], ys[column + 1]))) {
            across.add(places[at]);
            up.add(values[at]);
          }
        }
      }
      return new Trace(across.build().toArray(), up.build().toArray());
    }
  }
}
