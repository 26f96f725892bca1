package dev.lambdify4j.ir.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.math.BigInteger;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpecialTest {
  @ParameterizedTest
  @CsvSource({
    "gamma, 0, Infinity",
    "gamma, -0.0, -Infinity",
    "gamma, -3, NaN",
    "gamma, -Infinity, NaN",
    "gamma, 1e300, Infinity",
    "gamma, -200.5, -0.0",
    "gamma, 23, 1124000727777607680000",
    "loggamma, -2, Infinity",
    "loggamma, 1, 0",
    "loggamma, 1e308, Infinity",
    "loggamma, NaN, NaN",
    "digamma, 0, -Infinity",
    "digamma, -1e300, NaN",
    "digamma, Infinity, Infinity",
    "erf, -Infinity, -1",
    "erf, -0.0, -0.0",
    "erfc, Infinity, 0",
    "erfinv, -1, -Infinity",
    "erfinv, 1.5, NaN",
    "lambertW, -0.36787944117144233, -1",
    "lambertW, -0.37, NaN",
    "lambertW, Infinity, Infinity"
  })
  void polesAndEnds(String name, double x, double expected) throws Exception {
    assertThat(Special.class.getMethod(name, double.class).invoke(null, x)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "polygamma, 1, -2, Infinity",
    "polygamma, 2, -2, NaN",
    "polygamma, 1.5, 1, NaN",
    "polygamma, 3, Infinity, 0",
    "polygamma, 1e9, 1, -Infinity",
    "beta, 0, 2, Infinity",
    "beta, -2, 1, -0.5",
    "beta, -0.5, -0.5, 0",
    "beta, Infinity, 2, 0",
    "binomial, 3, 5, 0",
    "binomial, 3, -1, 0",
    "binomial, -3, 3, -10",
    "binomial, -1, 0.5, NaN",
    "binomial, 1.5, 2.5, 0",
    "binomial, 1e18, 1e17, Infinity",
    "binomial, 1e300, 1e300, 1"
  })
  void polesAndEndsOfTwoArguments(String name, double a, double b, double expected)
      throws Exception {
    assertThat(Special.class.getMethod(name, double.class, double.class).invoke(null, a, b))
        .isEqualTo(expected);
  }

  @Test
  void binomialsThatADoubleHoldsAreExact() {
    for (int n = 0; n < 200; n++) {
      BigInteger exact = BigInteger.ONE;
      for (int k = 0; k <= n; k++) {
        if (exact.bitLength() <= 53) {
          assertThat(Special.binomial(n, k)).isEqualTo(exact.doubleValue());
        }
        exact = exact.multiply(BigInteger.valueOf(n - k)).divide(BigInteger.valueOf(k + 1));
      }
    }
  }

  @Test
  void noArgumentThrowsOrSpins() {
    double[] awkward =
        DoubleStream.of(0, 4.9e-324, 1e-300, 1e-17, 0.5, 1, 2, 171.7, 1e4 + 0.5, 1e15 + 0.5, 1e18)
            .flatMap(x -> DoubleStream.of(x, -x, 1 / x, -1 / x, x / x, Double.MAX_VALUE))
            .distinct()
            .toArray();
    assertThatCode(
            () -> {
              for (double a : awkward) {
                Special.erf(a);
                Special.erfc(a);
                Special.erfinv(a);
                Special.gamma(a);
                Special.loggamma(a);
                Special.digamma(a);
                Special.lambertW(a);
                for (double b : awkward) {
                  Special.polygamma(a, b);
                  Special.beta(a, b);
                  Special.binomial(a, b);
                }
              }
            })
        .doesNotThrowAnyException();
  }
}
