package dev.lambdify4j.tck.rules;

import dev.lambdify4j.Call;
import dev.lambdify4j.Engine;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.FormulaException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Section 8: products of large matrices. A backend with none of its own gets the runtime's. */
final class MatrixRules {
  private static final List<ElementType> TYPES =
      List.of(ElementType.F64, ElementType.F32, ElementType.I64);

  private MatrixRules() {}

  static List<Rule> all() {
    return List.of(
        new Rule("8.1", "A product is right at every size and type", MatrixRules::sizes),
        new Rule(
            "8.2", "A product takes any strides, and writes only its result", MatrixRules::strides),
        new Rule(
            "8.3",
            "NaN and infinity reach exactly the entries that depend on them",
            MatrixRules::nonFinite),
        new Rule("8.4", "A long product stops at a checkpoint", MatrixRules::checkpoints),
        new Rule(
            "8.5", "An accumulating product fuses each term in turn", MatrixRules::accumulation));
  }

  private static String text(ElementType type) {
    return "inputs A: " + type + "[m, k], B: " + type + "[k, n]\nA @ B";
  }

  /** Returns whole numbers that need the type's precision, yet sum exactly in any order. */
  private static NdArray matrix(ElementType type, int rows, int columns, Random random) {
    long bound = type == ElementType.F32 ? 1 << 7 : type == ElementType.F64 ? 1 << 21 : 1L << 40;
    return Elements.array(type, rows * columns, index -> random.nextLong(-bound, bound))
        .reshape(rows, columns);
  }

  private static void sizes(Subject subject) {
    Random random = new Random(81);
    int[][] sizes = {
      {64, 64, 64}, {67, 129, 71}, {13, 530, 49}, {150, 9, 131}, {1, 300, 200}, {200, 300, 1}
    };
    for (ElementType type : TYPES) {
      for (int[] size : sizes) {
        verify(
            subject,
            matrix(type, size[0], size[1], random),
            matrix(type, size[1], size[2], random),
            target(type, size[0], size[2]));
      }
    }
  }

  private static NdArray target(ElementType type, int rows, int columns) {
    return Elements.sentinels(type, rows * columns).reshape(rows, columns);
  }

  private static void strides(Subject subject) {
    Random random = new Random(82);
    for (ElementType type : TYPES) {
      NdArray large = matrix(type, 150, 160, random);
      NdArray left = large.slice(0, 3, 68).slice(1, 5, 75);
      NdArray right = large.slice(0, 70, 140).slice(1, 1, 52);
      NdArray whole = Elements.sentinels(type, 70 * 90);
      verify(subject, left, right, whole.reshape(70, 90).slice(0, 2, 67).slice(1, 20, 71));
      Elements.requireSentinels(
          whole,
          index -> index / 90 < 2 || index / 90 >= 67 || index % 90 < 20 || index % 90 >= 71,
          text(type));
      verify(subject, right.transpose(), left.transpose(), target(type, 65, 51).transpose());
      verify(
          subject,
          large.slice(0, 130, 0, -2).slice(1, 140, 0, -2),
          right.select(0, 4).broadcastTo(70, 51),
          target(type, 65, 51));
    }
  }

  private static void nonFinite(Subject subject) {
    Random random = new Random(83);
    for (ElementType type : List.of(ElementType.F64, ElementType.F32)) {
      // Zeros too, since a product that skips them loses 0 * inf.
      NdArray left =
          Elements.array(
              type,
              65 * 67,
              index -> index == 66 ? Double.NaN : index % 5 == 0 ? 0 : random.nextInt(1, 9));
      NdArray right =
          Elements.array(
              type,
              67 * 69,
              index -> index == 67 * 69 - 1 ? Double.POSITIVE_INFINITY : random.nextInt(1, 9));
      verify(subject, left.reshape(65, 67), right.reshape(67, 69), target(type, 65, 69));
    }
  }

  private static void verify(Subject subject, NdArray left, NdArray right, NdArray target) {
    String text = text(left.type());
    Thrown.notBy(
        text,
        () ->
            subject
                .compile(text)
                .call()
                .with("A", left)
                .with("B", right)
                .into("result", target)
                .evaluate());
    int columns = right.shape()[1];
    List<? extends Number> expected =
        left.type() == ElementType.I64 ? integerProduct(left, right) : realProduct(left, right);
    List<Object> actual = Elements.of(target);
    for (int index = 0; index < expected.size(); index++) {
      // Adding zero drops a zero's sign, which depends on the order of the sum.
      Object entry =
          left.type() == ElementType.I64
              ? actual.get(index)
              : (Object) (((Number) actual.get(index)).doubleValue() + 0.0);
      if (!entry.equals(expected.get(index))) {
        throw new AssertionError(
            Report.formula(text)
                + "inputs:   A "
                + layout(left)
                + ", B "
                + layout(right)
                + ", result "
                + layout(target)
                + "\nexpected: "
                + expected.get(index)
                + " at row "
                + index / columns
                + ", column "
                + index % columns
                + "\nactual:   "
                + entry);
      }
    }
  }

  private static String layout(NdArray matrix) {
    return Arrays.toString(matrix.shape()) + " with strides " + Arrays.toString(matrix.strides());
  }

  private static List<Double> realProduct(NdArray left, NdArray right) {
    double[] a = left.toDoubleArray();
    double[] b = right.toDoubleArray();
    int depth = right.shape()[0];
    int columns = right.shape()[1];
    double[] sums = new double[left.shape()[0] * columns];
    for (int index = 0; index < sums.length; index++) {
      for (int k = 0; k < depth; k++) {
        sums[index] += a[index / columns * depth + k] * b[k * columns + index % columns];
      }
    }
    return Arrays.stream(sums).boxed().toList();
  }

  private static List<Long> integerProduct(NdArray left, NdArray right) {
    long[] a = left.toLongArray();
    long[] b = right.toLongArray();
    int depth = right.shape()[0];
    int columns = right.shape()[1];
    long[] sums = new long[left.shape()[0] * columns];
    for (int index = 0; index < sums.length; index++) {
      for (int k = 0; k < depth; k++) {
        sums[index] += a[index / columns * depth + k] * b[k * columns + index % columns];
      }
    }
    return Arrays.stream(sums).boxed().toList();
  }

  private static void accumulation(Subject subject) {
    Random random = new Random(85);
    String text = "inputs A: f64[n, n], X: f64[n, m]\nnorm(solve(A, A @ X) - X)";
    for (int order : new int[] {21, 150}) {
      double[] entries = random.doubles((long) order * order, -1, 1).toArray();
      NdArray square = NdArray.wrap(entries).reshape(order, order);
      NdArray sides = NdArray.wrap(random.doubles(order * 3L, -1, 1).toArray()).reshape(order, 3);
      double error = subject.compile(text).apply(square, sides).getDouble();
      Report.require(error < 1e-9, Report.formula(text) + "is " + error + " at order " + order);
      // One of two equal rows takes its terms from the runtime, and the other from the backend.
      System.arraycopy(entries, order, entries, (order - 1) * order, order);
      String det = "inputs A: f64[n, n]\ndet(A)";
      double determinant = subject.compile(det).apply(square).getDouble();
      Report.require(
          determinant == 0,
          Report.formula(det) + "is " + determinant + " with two equal rows of " + order);
    }
  }

  private static void checkpoints(Subject subject) {
    WatchedBackend watched = new WatchedBackend(subject.backend(), true);
    NdArray square = NdArray.zeros(ElementType.F64, 512, 512);
    String text = text(ElementType.F64);
    try (Engine engine = subject.builder(watched).build()) {
      Call call = engine.compile(text).call().with("A", square).with("B", square);
      try {
        call.evaluate();
      } catch (FormulaException stopped) {
        Report.require(
            stopped.reason().equals(WatchedBackend.STOPPED),
            Report.formula(text) + "threw " + stopped);
        return;
      }
    }
    Report.require(
        !watched.multipliedOnHost(),
        Report.formula(text) + "a product of two 512 by 512 matrices reached no checkpoint");
  }
}
