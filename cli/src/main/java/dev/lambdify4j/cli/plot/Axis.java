package dev.lambdify4j.cli.plot;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/**
 * One side of a picture. A <i>coordinate</i> along it is a value, or on a logarithmic axis the
 * value's logarithm to base 10.
 *
 * @param span in coordinates
 */
record Axis(String label, Interval span, boolean logarithmic) {
  private static final int MOST_DECADES_LABELLED = 10;

  /** A mark on the axis; its text may be empty. */
  record Tick(double coordinate, String text) {}

  /** Returns nan for a value that a logarithmic axis has no place for. */
  static double coordinate(double value, boolean logarithmic) {
    return !logarithmic ? value : value > 0 ? Math.log10(value) : Double.NaN;
  }

  /** Returns where a coordinate lies, from 0 to 1 within the span. */
  double fraction(double coordinate) {
    return (coordinate - span.low()) / span.length();
  }

  List<Tick> ticks() {
    if (!logarithmic) {
      return roundNumbers(span);
    }
    if (span.length() < 1) {
      return roundNumbers(new Interval(Math.pow(10, span.low()), Math.pow(10, span.high())))
          .stream()
          .map(tick -> new Tick(Math.log10(tick.coordinate()), tick.text()))
          .toList();
    }
    List<Tick> ticks = new ArrayList<>();
    int stride = (int) Math.ceil(span.length() / MOST_DECADES_LABELLED);
    for (int decade = (int) Math.floor(span.low()); decade <= span.high(); decade++) {
      for (int digit = 1; digit <= (stride == 1 ? 9 : 1); digit++) {
        double coordinate = decade + Math.log10(digit);
        boolean labelled = digit == 1 || (span.length() < 2.5 && (digit == 2 || digit == 5));
        if (decade % stride == 0 && span.clamp(coordinate) == coordinate) {
          BigDecimal value = BigDecimal.valueOf(digit).scaleByPowerOfTen(decade);
          ticks.add(
              new Tick(
                  coordinate, labelled ? text(value, span.low() > -4 && span.high() < 6) : ""));
        }
      }
    }
    return ticks;
  }

  /** Works in decimals, which are exact at any scale. */
  private static List<Tick> roundNumbers(Interval span) {
    int power = (int) Math.floor(Math.log10(span.length() / 4));
    double count = BigDecimal.valueOf(span.length()).scaleByPowerOfTen(-power).doubleValue();
    BigDecimal step =
        BigDecimal.valueOf(count > 20 ? 5 : count > 9 ? 2 : 1).scaleByPowerOfTen(power);
    double size = Math.max(Math.abs(span.low()), Math.abs(span.high()));
    List<Tick> ticks = new ArrayList<>();
    for (BigDecimal value =
            BigDecimal.valueOf(span.low()).divide(step, 0, RoundingMode.CEILING).multiply(step);
        value.doubleValue() <= span.high();
        value = value.add(step)) {
      ticks.add(new Tick(value.doubleValue(), text(value, size >= 1e-3 && size < 1e7)));
    }
    return ticks;
  }

  private static String text(BigDecimal value, boolean plain) {
    BigDecimal digits = value.stripTrailingZeros();
    int exponent = digits.precision() - digits.scale() - 1;
    return plain || digits.signum() == 0
        ? digits.toPlainString()
        : digits.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }
}
