package dev.lambdify4j.tck.rules;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;

/** Section 11: the optional capabilities. A rule holds at once if its capability is not claimed. */
final class CapabilityRules {
  /** The runtime asks for strided code only for batches of over a thousand elements. */
  private static final int LONG_BATCH = 1031;

  private CapabilityRules() {}

  /** Is not public, so that a class generator needs its private access. */
  interface Swap {
    void at(double[][] matrix, long i, double[][] out);
  }

  static List<Rule> all() {
    return List.of(
        rule(
            "11.1",
            "A strided kernel follows each operand's stride, and writes nothing between",
            "compileStrided",
            CapabilityRules::strides),
        rule(
            "11.2",
            "Each row of a row batch has its own offsets and uniform values",
            "supportsRowBatches",
            CapabilityRules::rows),
        rule(
            "11.3",
            "A scalar call gives the kernel's values",
            "compileScalar",
            CapabilityRules::scalarValues),
        rule(
            "11.4",
            "A scalar call checks its arrays, and stores its outputs last",
            "compileScalar",
            CapabilityRules::scalarArrays),
        rule(
            "11.5",
            "A scalar call throws a check's failure, and stops at a checkpoint",
            "compileScalar",
            CapabilityRules::scalarFailures),
        rule(
            "11.6",
            "A generated class calls its target, and an exported one stands alone",
            "classGenerator",
            CapabilityRules::classes),
        rule(
            "11.7",
            "A reducing kernel joins each element once, into the total of its own row",
            "compileReducing",
            ReductionRules::totals),
        rule(
            "11.8",
            "A reduced minimum or maximum propagates NaN, and orders the zeros",
            "compileReducing",
            ReductionRules::extremes),
        rule(
            "11.9",
            "A reduced sum is accurate, and its bits do not depend on where its terms lie",
            "compileReducing",
            ReductionRules::rounding));
  }

  static Rule rule(String number, String title, String method, Consumer<Subject> test) {
    return new Rule(
        number,
        title,
        subject -> {
          if (subject.overrides(method)) {
            test.accept(subject);
          }
        });
  }

  private static void strides(Subject subject) {
    Sheet sheet = ArrayRules.mixed();
    Samples samples = Samples.ordinary(3 * LONG_BATCH, 111);
    NdArray triples = samples.get("x").reshape(LONG_BATCH, 3);
    Samples forwards = samples.map(array -> array.slice(0, 1, 3 * LONG_BATCH, 3));
    for (Samples layout :
        List.of(
            forwards,
            samples.map(array -> array.slice(0, 2 * LONG_BATCH, 0, -2)),
            forwards.with("x", triples.select(1, 2)).with("y", triples.select(1, 0)),
            samples
                .map(array -> array.slice(0, 0, LONG_BATCH))
                .map("yvjq", array -> array.select(0, 5)))) {
      List<NdArray> wholes =
          ArrayRules.RESULT_TYPES.stream()
              .map(type -> Elements.sentinels(type, 2 * LONG_BATCH + 1))
              .toList();
      sheet.verify(
          sheet.compile(subject),
          layout,
          wholes.stream().map(whole -> whole.slice(0, 1, 2 * LONG_BATCH, 2)).toList());
      wholes.forEach(
          whole -> Elements.requireSentinels(whole, index -> index % 2 == 0, sheet.text()));
    }
  }

  private static void rows(Subject subject) {
    // Only a light kernel gets short rows.
    Sheet sheet =
        new Sheet()
            .expect("x * y + u", at -> at.x() * at.y() + at.u())
            .expect("i - j", at -> at.i() - at.j());
    int count = 21;
    for (int length : new int[] {8, 13, 16, 37, 70, 600}) {
      Samples samples = Samples.ordinary(count * (length + 2), length);
      UnaryOperator<NdArray> padded =
          array -> array.reshape(count, length + 2).slice(1, 1, length + 1);
      Samples grid =
          samples
              .map("xi", array -> array.slice(0, 3, 3 + length).reshape(1, length))
              .map("yj", array -> array.slice(0, 1, 1 + count).reshape(count, 1))
              .map("zuvwpq", padded);
      NdArray whole = Elements.sentinels(Samples.typeOf("x"), count * (length + 2));
      Formula formula = sheet.compile(subject);
      sheet.verify(formula, grid);
      sheet.verify(
          formula,
          grid.map("yu", array -> array.slice(0, -1, -count - 1, -1)),
          List.of(padded.apply(whole)));
      Elements.requireSentinels(whole, index -> (index + 1) % (length + 2) < 2, sheet.text());
    }
  }

  private static void scalarValues(Subject subject) {
    for (String expression :
        List.of(
            "where(p, x * y + z, x / y)",
            "u * v - w",
            "where(j == 0, i, i // j - i % 7)",
            "Xor(Min(x, y) < u, q)",
            "Sum(x / k, (k, 1, i % 5))")) {
      Sheet sheet = new Sheet().interpret(expression);
      Formula formula = sheet.compile(subject);
      MethodHandle handle = Thrown.notBy(sheet.text(), formula::methodHandle);
      for (Samples samples : List.of(Samples.ordinary(100, 113), Samples.special())) {
        sheet.verifyEach(formula, samples, arguments -> List.of(invoke(handle, arguments)));
      }
    }
    Sheet sheet = new Sheet().expect("x - y * u", at -> at.x() - at.y() * at.u());
    Formula formula = sheet.compile(subject);
    sheet.verifyEach(
        formula,
        Samples.ordinary(100, 114),
        arguments ->
            List.of(
                formula.applyAsDouble(
                    arguments.stream()
                        .mapToDouble(value -> ((Number) value).doubleValue())
                        .toArray())));
  }

  private static Object invoke(MethodHandle handle, List<Object> arguments) {
    try {
      return handle.invokeWithArguments(arguments);
    } catch (RuntimeException | Error unchecked) {
      throw unchecked;
    } catch (Throwable checked) {
      throw new AssertionError("a scalar call threw " + checked, checked);
    }
  }

  private static void scalarArrays(Subject subject) {
    String text = "inputs A: f64[2, 2], i: i64\nA.T + 6 // i";
    Swap swap = Thrown.notBy(text, () -> subject.compile(text).as(Swap.class));
    double[][] matrix = {{1, 2}, {3, 4}};
    String once = "[[4.0, 6.0], [5.0, 7.0]]";
    swap.at(matrix, 2, matrix);
    requireEqual(text, once, Arrays.deepToString(matrix));
    Thrown.by(text, ErrorKind.EVALUATION, () -> swap.at(matrix, 0, matrix));
    Thrown.by(text, ErrorKind.SHAPE, () -> swap.at(new double[][] {{1, 2}, {3, 4, 5}}, 1, matrix));
    Thrown.by(text, ErrorKind.SHAPE, () -> swap.at(matrix, 1, new double[][] {matrix[0], {0}}));
    requireEqual(text, once, Arrays.deepToString(matrix));
  }

  private static void scalarFailures(Subject subject) {
    String text = "inputs i: i64\nwhere(i < 0, 1, 6 // (i * (i + 1)))";
    Formula formula = subject.compile(text);
    Thrown.by(text, ErrorKind.EVALUATION, () -> formula.applyAsDouble(0));
    requireEqual(text, 1.0, Thrown.notBy(text, () -> formula.applyAsDouble(-1)));
    if (!subject.isOffloaded()) {
      String loop = "inputs x, n: i64\nSum(x / k, (k, 1, n))";
      try (Engine engine = subject.builder(new WatchedBackend(subject.backend(), true)).build()) {
        Thrown.by(loop, ErrorKind.EVALUATION, () -> engine.compile(loop).applyAsDouble(1, 1e7));
      }
    }
  }

  private static void classes(Subject subject) {
    String text = "inputs x, y\nx - 2 * y";
    Formula formula = subject.compile(text);
    requireEqual(text, -5.0, formula.as(DoubleBinaryOperator.class).applyAsDouble(1, 3));
    scalarArrays(subject);
    try {
      Path jar = Files.createTempFile("lambdify4j", ".jar");
      try (URLClassLoader alone = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null)) {
        if (exports(formula, jar)) {
          Method apply =
              alone.loadClass("kit.Exported").getMethod("apply", double.class, double.class);
          requireEqual(text, -5.0, apply.invoke(null, 1, 3));
        }
      } finally {
        Files.deleteIfExists(jar);
      }
    } catch (IOException | ReflectiveOperationException | LinkageError broken) {
      throw new AssertionError(Report.formula(text) + "its jar gave " + broken, broken);
    }
  }

  private static boolean exports(Formula formula, Path jar) throws IOException {
    try {
      formula.export(jar, "kit.Exported");
      return true;
    } catch (FormulaException error) {
      Report.require(error.kind() == ErrorKind.UNSUPPORTED, "the export failed: " + error.reason());
      return false;
    }
  }

  private static void requireEqual(String text, Object expected, Object actual) {
    Report.require(
        expected.equals(actual),
        Report.formula(text) + "expected: " + expected + "\nactual:   " + actual);
  }
}
