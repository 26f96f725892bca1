package dev.lambdify4j.backend.vector;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.Call;
import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.NdArray;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Broadcasts, whose rows run in one go, and often enough that the slabs are aligned anew. */
class GridTest {
  private static final Engine ENGINE =
      Lambdify.builder().backend("vector").tiering(false).threads(2).build();

  private static final int[][] SHAPES = {
    {2, 3, 8},
    {1, 13, 9},
    {3, 12, 17},
    {1, 40, 64},
    {2, 15, 100},
    {1, 14, 1024},
    {1, 3, 1030},
    {2, 300, 257}
  };

  @AfterAll
  static void close() {
    ENGINE.close();
  }

  private static Arguments of(String text, DoubleBinaryOperator expected) {
    return Arguments.of(text, expected);
  }

  static Stream<Arguments> formulas() {
    return Stream.of(
        of("x*y + y", (x, y) -> x * y + y),
        of("(x + 1)*sqrt(y) - x/(y + 2)", (x, y) -> (x + 1) * Math.sqrt(y) - x / (y + 2)),
        of(
            "where(x*y > 0.9, sqrt(x + y)/y + sqrt(x*y)/(x + y), y)",
            (x, y) -> x * y > 0.9 ? Math.sqrt(x + y) / y + Math.sqrt(x * y) / (x + y) : y),
        of(
            "where(x < 0.5, sqrt(x + y)/y + x/(y + 1), x*y)",
            (x, y) -> x < 0.5 ? Math.sqrt(x + y) / y + x / (y + 1) : x * y),
        of("f64(f32(x)*f32(y))", (x, y) -> (float) x * (float) y),
        of("Sum(y, (k, 1, i64(2*(x + y))))", (x, y) -> y * (long) (2 * (x + y))));
  }

  @ParameterizedTest
  @MethodSource("formulas")
  void eachRowMeetsEachColumn(String text, DoubleBinaryOperator expected) {
    Formula formula = ENGINE.compile("r = " + text);
    Random random = new Random(1);
    for (int[] shape : SHAPES) {
      int rows = shape[1];
      int columns = shape[2];
      double[] x = new double[rows];
      double[] y = new double[shape[0] * columns];
      double[] results = new double[shape[0] * rows * columns];
      Call call =
          formula
              .call()
              .with("x", NdArray.wrap(x).reshape(rows, 1))
              .with("y", NdArray.wrap(y).reshape(shape[0], 1, columns))
              .into("r", results);
      for (int round = 0; round < 3; round++) {
        Arrays.setAll(x, unused -> random.nextDouble());
        Arrays.setAll(y, unused -> random.nextDouble());
        double[] wanted = new double[results.length];
        Arrays.setAll(
            wanted,
            i ->
                expected.applyAsDouble(
                    x[i / columns % rows], y[i / columns / rows * columns + i % columns]));
        call.evaluate();
        assertThat(Arrays.mismatch(results, wanted)).as(Arrays.toString(shape)).isEqualTo(-1);
      }
    }
  }
}
