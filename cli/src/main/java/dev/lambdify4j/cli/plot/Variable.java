package dev.lambdify4j.cli.plot;

import dev.lambdify4j.cli.value.ValueReader.Range;
import java.util.Arrays;

/**
 * A parameter along an {@link Axis}.
 *
 * @param whole whether it takes only integers
 */
public record Variable(String name, Range range, boolean whole, boolean logarithmic) {
  /** Returns its span in coordinates. */
  Interval interval() {
    double from = Axis.coordinate(range.from(), logarithmic);
    double to = Axis.coordinate(range.to(), logarithmic);
    return new Interval(Math.min(from, to), Math.max(from, to));
  }

  /** Returns rising ones: as many as the range asks for, or else as many as suit the picture. */
  double[] coordinates(int usual) {
    int count =
        range
            .count()
            .orElse(whole && !logarithmic ? (int) Math.min(usual, interval().length() + 1) : usual);
    double[] even = new Range(interval().low(), interval().high(), range.count()).points(count);
    return whole
        ? Arrays.stream(values(even)).map(value -> Axis.coordinate(value, logarithmic)).toArray()
        : even;
  }

  double[] values(double[] coordinates) {
    return Arrays.stream(coordinates)
        .map(at -> logarithmic ? Math.pow(10, at) : at)
        .map(value -> whole ? Math.rint(value) : value)
        .toArray();
  }
}
