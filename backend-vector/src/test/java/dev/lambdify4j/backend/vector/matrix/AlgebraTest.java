package dev.lambdify4j.backend.vector.matrix;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.NdArray;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole products and systems, on a backend with a product of its own and on one without. */
class AlgebraTest {
  private static final String[] BACKENDS = {"vector", "bytecode"};
  private static final String SQUARES = "inputs P: f64[n, n], Q: f64[n, n]\n";

  private final Random random = new Random(3);

  private NdArray random(int... shape) {
    int size = Arrays.stream(shape).reduce(1, (a, b) -> a * b);
    return NdArray.wrap(random.doubles(size, -1, 1).toArray()).reshape(shape);
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElseThrow();
  }

  /** Evaluates on one thread and on three, which must give the same bits. */
  private static double[] evaluate(String backend, String text, NdArray... arguments) {
    try (Engine one = Lambdify.builder().backend(backend).threads(1).build();
        Engine three = Lambdify.builder().backend(backend).threads(3).build()) {
      double[] values = one.compile(text).apply(arguments).toDoubleArray();
      assertThat(three.compile(text).apply(arguments).toDoubleArray()).isEqualTo(values);
      return values;
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "7, 900", "9, 1", "20, 200", "64, 3", "65, 2", "131, 1", "330, 1"})
  void solutionsLeaveNoResidual(int order, int count) {
    NdArray p = random(count, order, order);
    NdArray q = random(order, order);
    for (String backend : BACKENDS) {
      for (String residual :
          new String[] {
            "P @ solve(P, Q) - Q",
            "P.T @ solve(P.T, Q[0]) - Q[0]",
            "abs((P + I*Q) @ solve(P + I*Q, Q - I*P) - (Q - I*P))"
          }) {
        assertThat(largest(evaluate(backend, SQUARES + residual, p, q)))
            .as("%s on %s", residual, backend)
            .isLessThan(1e-8);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 12, 65, 200})
  void equalRowsCancelExactly(int order) {
    double[] p = random(order, order).toDoubleArray();
    double[] q = random(order, order).toDoubleArray();
    System.arraycopy(p, 0, p, 3 * order, order);
    System.arraycopy(q, 0, q, 3 * order, order);
    NdArray[] parts = {
      NdArray.wrap(p).reshape(order, order), NdArray.wrap(q).reshape(order, order)
    };
    for (String backend : BACKENDS) {
      assertThat(evaluate(backend, SQUARES + "[det(P), abs(det(P + I*Q))]", parts))
          .containsExactly(0, 0);
      assertThat(Double.isFinite(evaluate(backend, SQUARES + "sum(inv(P))", parts)[0])).isFalse();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "4, 4, 4, 50",
    "8, 1, 9, 40",
    "24, 24, 24, 200",
    "13, 30, 1, 9",
    "200, 100, 300, 1",
    "9, 2100, 9, 3"
  })
  void productsEqualPlainLoops(int m, int k, int n, int count) {
    for (int[] counts : new int[][] {{count, count}, {count, 1}, {1, count}}) {
      NdArray a = random(counts[0], m, k);
      NdArray b = random(counts[1], k, n);
      double[] x = a.toDoubleArray();
      double[] y = b.toDoubleArray();
      double[] expected = new double[count * m * n];
      for (int at = 0; at < expected.length; at++) {
        int row = (at / (m * n) % counts[0] * m + at / n % m) * k;
        int column = at / (m * n) % counts[1] * k * n + at % n;
        for (int term = 0; term < k; term++) {
          expected[at] += x[row + term] * y[column + term * n];
        }
      }
      for (String backend : BACKENDS) {
        for (String product :
            new String[] {
              "A @ B", "(B.T @ A.T).T", "re(((A*(2 + I)) @ (B*(1 - 3*I)))*(1 + I))/10"
            }) {
          double[] actual =
              evaluate(backend, "inputs A: f64[m, k], B: f64[k, n]\n" + product, a, b);
          assertThat(actual.length).isEqualTo(expected.length);
          Arrays.setAll(actual, at -> actual[at] - expected[at]);
          assertThat(largest(actual)).as("%s on %s", product, backend).isLessThan(1e-11);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {192, 301})
  void aMatrixTimesItsTransposeEqualsItTimesACopy(int order) {
    NdArray a = random(order, 100);
    NdArray copy = NdArray.wrap(a.toDoubleArray()).reshape(order, 100);
    for (String backend : BACKENDS) {
      assertThat(evaluate(backend, "inputs A: f64[m, n]\nA @ A.T", a))
          .isEqualTo(evaluate(backend, "inputs A: f64[m, n], B: f64[m, n]\nA @ B.T", a, copy));
    }
  }
}
