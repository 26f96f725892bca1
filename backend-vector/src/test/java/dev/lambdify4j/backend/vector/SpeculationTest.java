package dev.lambdify4j.backend.vector;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.NdArray;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Code that assumes ordinary numbers gives the bits of the first tier, which assumes nothing. */
class SpeculationTest {
  private static final double[] EXTREME = {
    0,
    -0.0,
    -1.5,
    1e-310,
    1e-300,
    1e-200,
    1e-130,
    1e-39,
    3e-38,
    1,
    26.5,
    86.5,
    88.5,
    -86.5,
    -100,
    699.9,
    700.1,
    709.5,
    -699.9,
    -708.5,
    -745,
    3e38,
    1e130,
    1e300,
    Double.MIN_NORMAL,
    Double.MAX_VALUE,
    Double.NaN,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY
  };

  /** Shorter than any block, and no multiple of a vector. */
  private static final int SHORT = 19;

  private static final Engine VECTORS = Lambdify.builder().backend("vector").tiering(false).build();
  private static final Engine SCALARS = Lambdify.builder().backend("vector").tiering(true).build();

  @AfterAll
  static void close() {
    VECTORS.close();
    SCALARS.close();
  }

  static Stream<Arguments> formulas() {
    Stream<Arguments> real =
        Stream.of(
                "exp(x)",
                "log(x) + y",
                "[log2(x), log10(y)]",
                "log1p(x)",
                "x**y",
                "2.5**y + x**1.7",
                "erfc(x)",
                "cbrt(x)",
                "exp(y)*sin(x)",
                "where(y < 1, atan2(x, y)*cosh(x), exp(x))")
            .flatMap(text -> Stream.of(Arguments.of("f64", text), Arguments.of("f32", text)));
    Stream<Arguments> guarded =
        Stream.of(
                "where(x < 1e200, y, exp(x))",
                "where((x > 1e-200) & (y < 1), sqrt(x), y)",
                "where((x > 1e200) | (y < 1e-200), tanh(x)**y, x*y)")
            .map(text -> Arguments.of("f64", text));
    Stream<Arguments> complex =
        Stream.of("x/y", "exp(x)", "sqrt(x)", "log(x)", "x**y", "tanh(x)", "asin(x)")
            .map(text -> Arguments.of("c128", text));
    return Stream.of(real, guarded, complex).flatMap(cases -> cases);
  }

  private static double[] ordinary(long seed, int count) {
    return new Random(seed).doubles(count, 0.01, 4).toArray();
  }

  private static NdArray typed(String type, double[] values) {
    return switch (type) {
      case "c128" -> NdArray.wrapComplex(values);
      case "f32" -> NdArray.wrap(NdArray.wrap(values).toFloatArray());
      default -> NdArray.wrap(values);
    };
  }

  private static double[] parts(Formula formula, String type, double[] x, double[] y) {
    return formula.apply(typed(type, x), typed(type, y)).toDoubleArray();
  }

  private static String source(String type, String text) {
    return "inputs x: " + type + ", y: " + type + "\n" + text;
  }

  @ParameterizedTest
  @MethodSource("formulas")
  void oneExtremeNumberIsNoticed(String type, String text) {
    Formula scalars = SCALARS.compile(source(type, text));
    Formula vectors = VECTORS.compile(source(type, text));
    Random random = new Random(1);
    for (int round = 0; round < 2 * EXTREME.length; round++) {
      double[][] arguments = {ordinary(2, 2 * SHORT), ordinary(3, 2 * SHORT)};
      // Ordinary numbers end the pause that the last surprise began.
      double[] calm = ordinary(4, 2 * 1100);
      parts(vectors, type, calm, calm);
      arguments[round % 2][random.nextInt(2 * SHORT)] = EXTREME[round / 2];
      assertThat(parts(vectors, type, arguments[0], arguments[1]))
          .as("%s in %s", EXTREME[round / 2], round % 2 == 0 ? "x" : "y")
          .isEqualTo(parts(scalars, type, arguments[0], arguments[1]));
    }
  }

  @ParameterizedTest
  @MethodSource("formulas")
  void longArraysChangeCodeAndChangeBack(String type, String text) {
    double[] x = ordinary(5, 2 * 5003);
    double[] y = ordinary(6, x.length);
    for (int position : new int[] {2500, 2501, 7000, x.length - 1}) {
      x[position] = EXTREME[position % 4];
      y[position - 2] = position % 2 == 0 ? 1e300 : Double.NEGATIVE_INFINITY;
    }
    assertThat(parts(VECTORS.compile(source(type, text)), type, x, y))
        .isEqualTo(parts(SCALARS.compile(source(type, text)), type, x, y));
  }
}
