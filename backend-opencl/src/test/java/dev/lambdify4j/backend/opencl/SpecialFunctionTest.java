package dev.lambdify4j.backend.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.Engine;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.Outputs;
import org.junit.jupiter.api.Test;

class SpecialFunctionTest {
  @Test
  void polesAndLimitsAreThoseOfTheHost() {
    double infinity = Double.POSITIVE_INFINITY;
    NdArray x =
        NdArray.wrap(
            new double[] {
              0, -0.0, -7, -1e300, infinity, -infinity, Double.NaN, 200, -200.5, -201.5, 1, 2
            });
    String text = "g = gamma(x); l = loggamma(x); e = erf(x); c = erfc(x)";
    try (Engine device = TestDevices.builder(TestDevices.real()).build();
        Engine host = TestDevices.interpreter()) {
      Outputs actual = device.compile(text).call().with("x", x).evaluate();
      Outputs expected = host.compile(text).call().with("x", x).evaluate();
      for (String name : expected.names()) {
        for (int i = 0; i < x.size(); i++) {
          Double wanted = expected.get(name).getDouble(i);
          Double got = actual.get(name).getDouble(i);
          if (Double.isFinite(wanted) && wanted != 0) {
            assertThat(got / wanted)
                .as("%s at %s", name, x.getDouble(i))
                .isBetween(1 - 1e-14, 1 + 1e-14);
          } else {
            assertThat(got).as("%s at %s", name, x.getDouble(i)).isEqualTo(wanted);
          }
        }
      }
    }
  }
}
