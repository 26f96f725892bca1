package dev.lambdify4j.ir.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import org.junit.jupiter.api.Test;

class BetaFunctionTest {
  @Test
  void binomialsThatADoubleHoldsAreExact() {
    for (int n = 0; n < 200; n++) {
      BigInteger exact = BigInteger.ONE;
      for (int k = 0; k <= n; k++) {
        if (exact.bitLength() <= 53) {
          assertThat(BetaFunction.binomial(n, k)).isEqualTo(exact.doubleValue());
        }
        exact = exact.multiply(BigInteger.valueOf(n - k)).divide(BigInteger.valueOf(k + 1));
      }
    }
  }
}
