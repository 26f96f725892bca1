package dev.lambdify4j.backend.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.Outputs;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What depends on the vector width: masks, the scalars that most GPUs prefer, and neighbours. */
class WidthTest {
  private static final int LENGTH = 2003;
  private static final int WIDEST = 16;
  private static final double[] EXTREMES = {
    0,
    Double.NaN,
    Double.POSITIVE_INFINITY,
    Double.MAX_VALUE,
    Double.MIN_VALUE,
    1e-310,
    1e300,
    1e-300,
    3e38,
    1e-42,
    1e22,
    1e8,
    1e-8,
    710,
    1,
    2
  };

  private final Random random = new Random(3);

  private double[] mixedMagnitudes() {
    return DoubleStream.generate(
            () ->
                random.nextBoolean()
                    ? random.nextGaussian() * 10
                    : EXTREMES[random.nextInt(EXTREMES.length)] * (random.nextBoolean() ? 1 : -1))
        .limit(LENGTH)
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 16})
  void exactOperationsEqualTheInterpreters(int width) {
    String text =
        """
        inputs x, y, u: f32, n: i64, d: i64, b: bool, T: f64[m], B: bool[m]
        least = Min(x, y); most = Max(u, 0); rest = x % y; single = u % 0.3
        quotient = n // d if d != 0 else -1
        modulus = n % d if d != 0 else Abs(n)
        bits = (n << 3) | (~d >> 1)
        truth = (b and x < y) or not (u != 0) or B[n % m]
        count = b + (x == y)
        series = Sum(Sum(T[j] * k, (j, 0, k)), (k, 0, d)) if d < m else x
        """;
    NdArray[] arguments = {
      NdArray.wrap(mixedMagnitudes()),
      NdArray.wrap(mixedMagnitudes()),
      NdArray.wrap(NdArray.wrap(mixedMagnitudes()).toFloatArray()),
      NdArray.wrap(random.longs(LENGTH).map(n -> n % 5 == 0 ? Long.MIN_VALUE : n).toArray()),
      NdArray.wrap(random.longs(LENGTH, -3, 9).toArray()),
      NdArray.wrap(random.longs(LENGTH, 0, 2).toArray()),
      NdArray.wrap(random.doubles(5).toArray()),
      NdArray.wrap(new boolean[] {false, true, false, false, true})
    };
    try (Engine device = TestDevices.builder(TestDevices.ofWidth(width)).build();
        Engine interpreter = TestDevices.interpreter()) {
      Outputs actual = evaluate(device.compile(text), arguments);
      Outputs expected = evaluate(interpreter.compile(text), arguments);
      for (String name : expected.names()) {
        assertThat(actual.get(name).toDoubleArray())
            .as(name)
            .isEqualTo(expected.get(name).toDoubleArray());
      }
      for (String name : new String[] {"quotient", "modulus", "bits"}) {
        assertThat(actual.get(name).toLongArray())
            .as(name)
            .isEqualTo(expected.get(name).toLongArray());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"f64", "f32"})
  void noElementAffectsItsNeighbours(String type) {
    StringBuilder text =
        new StringBuilder(
            "inputs x: "
                + type
                + ", y: "
                + type
                + "\npower = x**y; angle = atan2(x, y); length = hypot(x, y)");
    for (String function :
        "sin cos tan asin acos atan sinh cosh tanh exp exp2 expm1 log log2 log10 log1p cbrt erf erfc gamma loggamma"
            .split(" ")) {
      text.append("\nof_").append(function).append(" = ").append(function).append("(x)");
    }
    double[] x = mixedMagnitudes();
    double[] y = mixedMagnitudes();
    try (Engine engine = TestDevices.builder(TestDevices.real()).build()) {
      Formula formula = engine.compile(text.toString());
      Outputs mixed = evaluate(formula, NdArray.wrap(x), NdArray.wrap(y));
      Outputs alone = evaluate(formula, fillingVectors(x), fillingVectors(y));
      for (String name : mixed.names()) {
        assertThat(mixed.get(name).toDoubleArray())
            .as(name)
            .isEqualTo(alone.get(name).slice(0, 0, LENGTH * WIDEST, WIDEST).toDoubleArray());
      }
    }
  }

  private static NdArray fillingVectors(double[] values) {
    return NdArray.wrap(
        Arrays.stream(values)
            .flatMap(value -> DoubleStream.generate(() -> value).limit(WIDEST))
            .toArray());
  }

  private static Outputs evaluate(Formula formula, NdArray... arguments) {
    var call = formula.call();
    for (int i = 0; i < arguments.length; i++) {
      call.with(formula.parameters().get(i).name(), arguments[i]);
    }
    return call.evaluate();
  }
}
