package dev.lambdify4j.backend.vector;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.NdArray;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Long strided rows, which vector code reads and writes where they lie. */
class StridesTest {
  private static final int LENGTH = 1029;
  private static final Engine ENGINE = Lambdify.builder().backend("vector").tiering(false).build();

  @AfterAll
  static void close() {
    ENGINE.close();
  }

  /** Returns a view whose ends are those of its array, so that any overrun fails. */
  private static NdArray every(int step, double[] array) {
    NdArray whole = NdArray.wrap(array);
    return step > 0
        ? whole.slice(0, 0, array.length, step)
        : whole.withLayout(array.length - 1, new int[] {LENGTH}, new int[] {step});
  }

  @ParameterizedTest
  @CsvSource({"2, 1", "1, 2", "3, 3", "-3, 2", "5, -7", "64, 6"})
  void eachElementMovesBetweenItsOwnPlaces(int inputStep, int outputStep) {
    double[] x = new Random(1).doubles((LENGTH - 1L) * Math.abs(inputStep) + 1, -1, 1).toArray();
    double[] y = new Random(2).doubles(LENGTH).toArray();
    double[] compact = every(inputStep, x).toDoubleArray();
    Map<String, IntToDoubleFunction> cases =
        Map.of(
            "r = x*y + 1",
            i -> compact[i] * y[i] + 1,
            "r = where(x > 0.99, sqrt(x)/y + sqrt(y)/x + x/3, y)",
            i ->
                compact[i] > 0.99
                    ? Math.sqrt(compact[i]) / y[i] + Math.sqrt(y[i]) / compact[i] + compact[i] / 3
                    : y[i],
            "r = Sum(x, (k, 1, i64(3*y)))",
            i -> compact[i] * (long) (3 * y[i]) + 0.0);
    cases.forEach(
        (text, expected) -> {
          double[] target = new double[(LENGTH - 1) * Math.abs(outputStep) + 1];
          double[] wanted = new double[target.length];
          for (int i = 0; i < LENGTH; i++) {
            wanted[outputStep > 0 ? i * outputStep : wanted.length - 1 + i * outputStep] =
                expected.applyAsDouble(i);
          }
          ENGINE
              .compile(text)
              .call()
              .with("x", every(inputStep, x))
              .with("y", y)
              .into("r", every(outputStep, target))
              .evaluate();
          assertThat(target).as(text).isEqualTo(wanted);
        });
  }
}
