package dev.lambdify4j.tck.rules;

import dev.lambdify4j.Formula;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.core.ErrorKind;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The tests of section 11 for kernels that reduce. Exact terms make any order give one total. */
final class ReductionRules {
  private static final int[] LENGTHS = {17, 63, 64, 65, 257, 1000, 1024, 4099, 70_001};
  private static final String VECTOR = "inputs x: f64[n]\n";

  private ReductionRules() {}

  static void totals(Subject subject) {
    String text =
        VECTOR
            + "k = i64(x)\n"
            + "[sum(x*x), Min(x + 99), Max(f32(x) - 99), sum(f32(x)), sum(k), Max(k - 99),"
            + " Min(k + 99), prod(2*k + 1) % 1000, sum(x > 8),"
            + " sum(where(x > 0, 64 // k, 1))]";
    for (int length : LENGTHS) {
      double[] x = wholes(length);
      x[length - 1] = length % 2 == 0 ? 8 : 9;
      double least = DoubleStream.of(x).min().orElseThrow();
      double most = x[length - 1];
      double sum = sum(x, value -> value);
      long product =
          DoubleStream.of(x).mapToLong(value -> 2 * (long) value + 1).reduce(1, (a, b) -> a * b);
      require(
          text,
          length,
          apply(subject, text, NdArray.wrap(x)),
          sum(x, value -> value * value),
          least + 99,
          most - 99,
          sum,
          sum,
          most - 99,
          least + 99,
          Math.floorMod(product, 1000),
          most > 8 ? 1 : 0,
          sum(x, value -> value > 0 ? Math.floor(64 / value) : 1));
    }
    String failing = VECTOR + "sum(64 // i64(x))";
    Formula formula = subject.compile(failing);
    Thrown.by(failing, ErrorKind.EVALUATION, () -> formula.apply(NdArray.wrap(wholes(1000))));
    rows(subject);
  }

  /** Each row has a uniform value of its own, and terms that are stored as well as reduced. */
  private static void rows(Subject subject) {
    String text = "inputs x: f64[n], a\nt = x*a + 1\nt - sum(t)";
    int count = 21;
    double[] factors = IntStream.range(0, count).asDoubleStream().toArray();
    for (int length : new int[] {37, 64, 256, 600}) {
      double[] x = wholes(count * length);
      double[] expected = new double[x.length];
      for (int row = 0; row < count; row++) {
        double[] terms = Arrays.copyOfRange(x, row * length, (row + 1) * length);
        double total = sum(terms, value -> value) * row + length;
        for (int i = 0; i < length; i++) {
          expected[row * length + i] = terms[i] * row + 1 - total;
        }
      }
      NdArray matrix = NdArray.wrap(x).reshape(count, length);
      require(text, length, apply(subject, text, matrix, NdArray.wrap(factors)), expected);
    }
  }

  static void extremes(Subject subject) {
    String text = VECTOR + "[Min(x), Max(x), Max(Abs(x))]";
    double infinity = Double.POSITIVE_INFINITY;
    double[][] pairs = {{0, -0.0}, {-0.0, 0}, {1, Double.NaN}, {-infinity, -infinity}};
    for (int length : new int[] {100, 1024, 1031}) {
      for (int place : new int[] {0, 9, length / 2, length - 1}) {
        for (double[] pair : pairs) {
          double[] x = new double[length];
          Arrays.fill(x, pair[0]);
          x[place] = pair[1];
          require(
              text,
              length,
              apply(subject, text, NdArray.wrap(x)),
              Math.min(pair[0], pair[1]),
              Math.max(pair[0], pair[1]),
              Math.max(Math.abs(pair[0]), Math.abs(pair[1])));
        }
      }
    }
  }

  static void rounding(Subject subject) {
    String text = VECTOR + "sum(x)";
    for (int length : LENGTHS) {
      double[] x = new double[length];
      Arrays.fill(x, 0.1);
      double exact = new BigDecimal(x[0]).multiply(BigDecimal.valueOf(length)).doubleValue();
      double sum = apply(subject, text, NdArray.wrap(x))[0];
      Report.require(
          Math.abs(sum - exact) <= 8 * Math.ulp(exact),
          Report.formula(text) + length + " times 0.1 gave " + sum + ", not " + exact);
      double[] terms = new Random(length).doubles(length, -1, 1).toArray();
      double[] first = apply(subject, text, NdArray.wrap(terms));
      for (int offset = 1; offset < 4; offset++) {
        double[] moved = new double[offset + length];
        System.arraycopy(terms, 0, moved, offset, length);
        NdArray view = NdArray.wrap(moved).slice(0, offset, moved.length);
        require(text, length, apply(subject, text, view), first);
      }
    }
  }

  private static double[] wholes(int length) {
    return new Random(length).ints(length, -8, 8).asDoubleStream().toArray();
  }

  private static double sum(double[] x, DoubleUnaryOperator term) {
    return DoubleStream.of(x).map(term).sum();
  }

  private static double[] apply(Subject subject, String text, NdArray... arguments) {
    return Thrown.notBy(text, () -> subject.compile(text).apply(arguments)).toDoubleArray();
  }

  private static void require(String text, int length, double[] actual, double... expected) {
    int at = Arrays.mismatch(expected, actual);
    if (at >= 0) {
      throw new AssertionError(
          Report.formula(text)
              + ("inputs:   n = " + length + ", at element " + at + " of the result")
              + ("\nexpected: " + expected[at] + "\nactual:   " + actual[at]));
    }
  }
}
