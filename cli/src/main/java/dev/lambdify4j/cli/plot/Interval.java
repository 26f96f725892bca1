package dev.lambdify4j.cli.plot;

import dev.lambdify4j.cli.io.Refusal;
import java.util.Arrays;

/** What an axis or a colour scale spans. */
public record Interval(double low, double high) {
  /** Below this share of their size, values differ only by rounding. */
  private static final double NOISE = 1e-12;

  /** The chart's arithmetic overflows near the largest doubles. */
  private static final double LARGEST = 1e300;

  /** Returns the span of the finite values, less a share of them at each end. */
  static Interval of(double[] values, double share) {
    double[] finite =
        Arrays.stream(values)
            .filter(Double::isFinite)
            .map(value -> Math.max(-LARGEST, Math.min(LARGEST, value)))
            .sorted()
            .toArray();
    if (finite.length == 0) {
      throw Refusal.data(
          "there is nothing to draw: every value is nan or infinite, or on a logarithmic axis not above 0");
    }
    int left = (int) (share * finite.length);
    return new Interval(finite[left], finite[finite.length - 1 - left]);
  }

  double length() {
    return high - low;
  }

  /** Returns it with a share of its length added at each end, or some room around one value. */
  Interval widened(double share) {
    double size = Math.max(Math.abs(low), Math.abs(high));
    double margin = length() > NOISE * size ? share * length() : size == 0 ? 1 : size / 10;
    return new Interval(low - margin, high + margin);
  }

  Interval joined(Interval other) {
    return new Interval(Math.min(low, other.low), Math.max(high, other.high));
  }

  double clamp(double value) {
    return Math.max(low, Math.min(high, value));
  }

  /** Returns where a value lies, from 0 at the low end to 1 at the high end. */
  double fraction(double value) {
    return (clamp(value) - low) / length();
  }
}
