package dev.lambdify4j.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class DiodeFitTest {
  /** The voltage follows from the current in closed form. */
  @Test
  void recoversTheParametersOfADiode() {
    double[] amps = {1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 0.05, 0.2};
    double[] volts =
        Arrays.stream(amps).map(i -> 0.045 * Math.log1p(i / Math.exp(-20)) + 2 * i).toArray();
    assertThat(DiodeFit.fit(volts, amps))
        .containsExactly(new double[] {-20, 0.045, 2}, within(1e-10));
  }
}
