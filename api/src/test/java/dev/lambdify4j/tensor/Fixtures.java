package dev.lambdify4j.tensor;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.NdArray;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Compiles one text both ways: with fixed sizes it is unrolled, and with named ones staged. */
final class Fixtures {
  static final Engine ENGINE = Lambdify.builder().backend("interpreter").build();

  private Fixtures() {}

  /** Compiles a text in whose declarations {@code n:3} is once {@code 3} and once {@code n}. */
  static List<Formula> bothWays(Engine engine, String text) {
    return List.of(
        engine.compile(text.replaceAll("\\b[a-z]:(\\d+)", "$1")),
        engine.compile(text.replaceAll("\\b([a-z]):\\d+", "$1")));
  }

  static List<Formula> bothWays(String text) {
    return bothWays(ENGINE, text);
  }

  static NdArray vector(double... values) {
    return NdArray.wrap(values);
  }

  static NdArray integers(long... values) {
    return NdArray.wrap(values);
  }

  static NdArray random(Random random, int... shape) {
    int size = Arrays.stream(shape).reduce(1, (a, b) -> a * b);
    return NdArray.wrap(random.doubles(size, -1, 1).toArray()).reshape(shape);
  }

  static double[] numbers(String text) {
    return text == null
        ? new double[0]
        : Arrays.stream(text.split(" +")).mapToDouble(Double::parseDouble).toArray();
  }
}
