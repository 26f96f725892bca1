package dev.lambdify4j.tensor;

import static dev.lambdify4j.tensor.Fixtures.ENGINE;
import static dev.lambdify4j.tensor.Fixtures.random;
import static dev.lambdify4j.tensor.Fixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lambdify4j.Call;
import dev.lambdify4j.Formula;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A long series in a short batch runs along an axis. In a wide batch it is a loop, which must
 * agree.
 */
class LongSeriesTest {
  private static final int WIDE = 64;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Sum(a*x[i]*x[n - 1 - i], (i, 0, n - 1))",
        "Sum(a*(x[i + 1] - x[i - 1])*i, (i, 1, n - 2))",
        "Sum(a*x[2*i + 1]/(1 + i), (i, 0, n//2 - 1))",
        "Sum(a*x[1:][i]*exp(x)[-i], (i, 1, n - 2))",
        "Sum(a*x[i - 1]*x[i], (i, 0, n - 1))",
        "Sum(a*x[i + 1] if i < n - 1 else a, (i, 0, n - 1))",
        "Sum(a*x[i*i % n], (i, -5, n))",
        "Sum(a*x[i]*[1, k], (i, k, n - k))",
        "Sum(a*x[i], (i, 0, 2*n)) if k < 0 else a",
        "Product(1 + a*x[i]/n, (i, 0, n - 1))",
        "im(Sum(exp(I*a*i), (i, 0, n)) + Product(1 + a*I*x[i]/n, (i, 0, n - 1)))",
        "Sum(Sum(a*x[i]*j, (j, 0, i - 1)), (i, 0, 99))",
        "Sum(a*x[i]*x[j], (j, i + 1, 99), (i, 0, 99))",
        "Sum(a*x[i + j], (j, -2, 2), (i, 2, n - 3))",
        "Sum(a*x[j]*i, (j, i, i + 70), (i, 0, 99))",
        "Sum(Sum(a*x[j]**i, (j, 0, n - 1)), (i, 1, 3))",
        "diff(Sum(sin(a*x[i]), (i, 0, n - 1)), a, 2)"
      })
  void itAgreesWithTheLoop(String series) {
    Formula formula = ENGINE.compile("inputs x: f64[n], a, k: i64\n" + series);
    Call call = formula.call().with("x", random(new Random(1), 2100)).with("k", 3).with("a", 0.5);
    assertThat(call.explain()).contains("by a ", "stage 1");
    double[] alongAnAxis = call.evaluate().get(0).toDoubleArray();
    double[] batch = new double[WIDE];
    Arrays.fill(batch, 0.5);
    assertThat(alongAnAxis)
        .containsExactly(
            call.with("a", batch).evaluate().get(0).select(0, 0).toDoubleArray(), within(1e-8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0 | i - 1 | -700 | -1",
        "0 | i | -700 | 0",
        "i | n - 1 | 0 | 700",
        "i + 3 | n - 1 | 3 | 700",
        "0 | i - 300 | -700 | -300"
      })
  void aTriangleSkipsNoTerm(String from, String to, int least, int most) {
    double[] x = new Random(3).ints(700, 1, 100).asDoubleStream().toArray();
    double expected = 0;
    for (int i = 0; i < x.length; i++) {
      for (int j = Math.max(0, i + least); j < x.length && j <= i + most; j++) {
        expected += x[i] * x[j] + j;
      }
    }
    Formula formula =
        ENGINE.compile(
            "inputs x: f64[n]\nSum(x[i]*x[j] + j, (j, %s, %s), (i, 0, n - 1))".formatted(from, to));
    assertThat(formula.apply(vector(x)).getDouble()).isEqualTo(expected);
  }

  @Test
  void aSubscriptOutOfRangeIsStillAnError() {
    Formula formula = ENGINE.compile("inputs x: f64[n]\nSum(x[i + 1], (i, 0, n - 1))");
    assertThatThrownBy(() -> formula.apply(vector(new double[3000])))
        .hasMessageContaining("index 3000 is out of range");
  }

  @Test
  void aRepeatedCallFollowsItsBound() {
    Call call = ENGINE.compile("Sum(k, (k, 1, last))").call().into("result", new double[1]);
    for (double last : new double[] {5000, 3, 0, 70_000, 5000}) {
      assertThat(call.with("last", last).evaluate().get(0).getDouble())
          .isEqualTo(last * (last + 1) / 2);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Sum(100*(p[i+1] - p[i]**2)**2 + (1 - p[i])**2, (i, 0, n - 2))",
        "sum(100*(p[1:] - p[:-1]**2)**2 + (1 - p[:-1])**2)"
      })
  void theGradientOfShiftedSubscriptsNeedsNoGather(String rosenbrock) {
    Random random = new Random(2);
    double[] p = new double[3000];
    double[] actual = new double[p.length];
    Call call =
        ENGINE
            .compile("inputs p: f64[n]\ngrad(%s, p)".formatted(rosenbrock))
            .call()
            .with("p", p)
            .into("result", actual);
    assertThat(call.explain()).doesNotContain("gather", "flat_scatter");
    // The second round finds the memory of the first.
    for (int round = 0; round < 2; round++) {
      Arrays.setAll(p, i -> random.nextDouble());
      double[] expected = new double[p.length];
      for (int i = 0; i + 1 < p.length; i++) {
        expected[i] += -400 * p[i] * (p[i + 1] - p[i] * p[i]) - 2 * (1 - p[i]);
        expected[i + 1] += 200 * (p[i + 1] - p[i] * p[i]);
      }
      call.evaluate();
      assertThat(actual).containsExactly(expected, within(1e-11));
    }
  }
}
