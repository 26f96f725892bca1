package dev.lambdify4j.backend.opencl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lambdify4j.Engine;
import dev.lambdify4j.NdArray;
import java.util.List;
import org.junit.jupiter.api.Test;

class BesselFunctionsTest {
  @Test
  void thoseThatAreNoHostFunctionsRunOnTheDevice() {
    String text = "[besselj(5, x), diff(besselk(1, x), x), Ei(x), elliptic_e(-x), hermite(n, x)]";
    NdArray n = NdArray.wrap(new double[] {1, 2, 30, 100});
    NdArray x = NdArray.wrap(new double[] {0.5, 3, 8, 40});
    try (Engine device = TestDevices.builder(TestDevices.real()).build();
        Engine host = TestDevices.interpreter()) {
      double[] actual = device.compile(text, List.of("n", "x")).apply(n, x).toDoubleArray();
      double[] expected = host.compile(text, List.of("n", "x")).apply(n, x).toDoubleArray();
      for (int i = 0; i < expected.length; i++) {
        assertThat(actual[i]).as("entry %d", i).isCloseTo(expected[i], withinPercentage(1e-9));
      }
    }
  }
}
