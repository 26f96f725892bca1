package dev.lambdify4j.cli.plot;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AxisTest {
  @ParameterizedTest
  @CsvSource({
    "0, 6.6e-31, false, 0 1e-31 2e-31 3e-31 4e-31 5e-31 6e-31",
    "-1.1, 1.1, false, -1 -0.5 0 0.5 1",
    "1e300, 1.00004e300, false, 1e300 1.00001e300 1.00002e300 1.00003e300 1.00004e300",
    "0, 2, true, 1 2 5 10 20 50 100",
    "-30, 0, true, 1e-30 1e-27 1e-24 1e-21 1e-18 1e-15 1e-12 1e-9 1e-6 1e-3 1e0",
    "2, 2.2, true, 100 110 120 130 140 150"
  })
  void ticksAreRoundAtAnyScale(double low, double high, boolean logarithmic, String texts) {
    assertThat(new Axis("", new Interval(low, high), logarithmic).ticks())
        .map(Axis.Tick::text)
        .filteredOn(text -> !text.isEmpty())
        .containsExactly(texts.split(" "));
  }
}
