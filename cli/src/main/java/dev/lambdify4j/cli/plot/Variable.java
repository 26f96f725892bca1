package dev.lambdify4j.cli.plot;

import dev.lambdify4j.cli.value.ValueReader.Range;
import java.util.Arrays;

/**
 * A parameter along an axis.
 *
 * @param whole whether it takes only integers
 */
public record Variable(String name, Range range, boolean whole) {
  Interval interval() {
    return new Interval(Math.min(range.from(), range.to()), Math.max(range.from(), range.to()));
  }

  /** Returns rising points: as many as the range asks for, or else as many as suit the picture. */
  double[] points(int usual) {
    double[] points =
        range.points(
            range.count().orElse(whole ? (int) Math.min(usual, interval().length() + 1) : usual));
    return Arrays.stream(points).map(point -> whole ? Math.rint(point) : point).sorted().toArray();
  }
}
