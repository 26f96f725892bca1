package dev.lambdify4j.tck.rules;

import dev.lambdify4j.Call;
import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.kernel.Operation;
import dev.lambdify4j.tck.rules.TrueValues.Entry;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;

/** Section 3: the functions whose results are within a bound. */
final class FunctionRules {
  private static final List<ElementType> TYPES = List.of(ElementType.F64, ElementType.F32);

  /** Enough for every entry of a range to stand in a whole vector, and some in the tail. */
  private static final int TABLE_LENGTH = 71;

  private static final int SAMPLE_LENGTH = 600;
  private static final long WARMING_NANOS = TimeUnit.MILLISECONDS.toNanos(700);

  private FunctionRules() {}

  static List<Rule> all() {
    return List.of(
        new Rule(
            "3.1",
            "Each f64 function is within its bound of the true value",
            subject -> table(subject, ElementType.F64)),
        new Rule(
            "3.2",
            "Each f32 function is within its bound of the true value",
            subject -> table(subject, ElementType.F32)),
        new Rule(
            "3.3",
            "Zeros, infinities, NaN and subnormals follow C99's Annex F",
            FunctionRules::specialValues),
        new Rule("3.4", "exp2 and log2 are exact at powers of 2", FunctionRules::powersOfTwo),
        new Rule("3.5", "The bounds hold across each function's range", FunctionRules::ranges),
        new Rule("3.6", "The bounds still hold once the code is hot", FunctionRules::hot));
  }

  /** Returns all functions as one formula, which therefore compiles once for all these rules. */
  private static Sheet sheet(Subject subject, ElementType type) {
    Sheet sheet = new Sheet();
    boolean single = type == ElementType.F32;
    for (RealFunction function : RealFunction.ALL) {
      double ulps = subject.ulpBound(function, type) + function.strictError(type);
      sheet.expect(
          function.expression(type),
          at -> {
            double first = single ? at.u() : at.x();
            double second = !function.isBinary() ? first : single ? at.v() : at.y();
            double value = function.strict().applyAsDouble(first, second);
            return Near.of(
                type, value, isExact(function.operation(), first, second, value) ? 0 : ulps);
          });
    }
    return sheet;
  }

  /** Tells whether Annex F fixes this value, such as exp(0), tanh(inf), log(1) or pow(1, y). */
  private static boolean isExact(Operation operation, double first, double second, double value) {
    boolean edge =
        first == 0 || second == 0 || Double.isInfinite(first) || Double.isInfinite(second);
    if (value == 0) {
      return edge || first == 1;
    }
    return Math.abs(value) == 1 && (edge || (operation == Operation.POW && first == 1));
  }

  private static void table(Subject subject, ElementType type) {
    Sheet sheet = sheet(subject, type);
    Call call = sheet.compile(subject).call();
    for (int output = 0; output < RealFunction.ALL.size(); output++) {
      List<List<Entry>> ranges = TrueValues.of(RealFunction.ALL.get(output), type);
      // Each range alone reaches a fast path that a single hard argument would turn off.
      for (List<Entry> range : ranges) {
        compare(subject, type, call, output, range);
      }
      compare(subject, type, call, output, ranges.stream().flatMap(List::stream).toList());
    }
  }

  private static void compare(
      Subject subject, ElementType type, Call call, int output, List<Entry> entries) {
    RealFunction function = RealFunction.ALL.get(output);
    boolean single = type == ElementType.F32;
    int length = Math.max(TABLE_LENGTH, entries.size());
    call.with(
        single ? "u" : "x",
        Elements.array(type, length, index -> entries.get(index % entries.size()).first()));
    call.with(
        single ? "v" : "y",
        Elements.array(type, length, index -> entries.get(index % entries.size()).second()));
    List<Object> results =
        Elements.of(Thrown.notBy(function.expression(type), call::evaluate).get(output));
    double ulps = subject.ulpBound(function, type);
    for (int index = 0; index < length; index++) {
      Entry entry = entries.get(index % entries.size());
      Near expected = new Near(type, entry.nearest(), entry.residual(), ulps);
      if (!expected.admits(results.get(index))) {
        throw new AssertionError(
            Report.formula(function.expression(type))
                + "inputs:   "
                + entry.first()
                + (function.isBinary() ? ", " + entry.second() : "")
                + " as "
                + type
                + "\nexpected: "
                + expected
                + "\nactual:   "
                + expected.describe(results.get(index)));
      }
    }
  }

  private static void specialValues(Subject subject) {
    TYPES.forEach(type -> sheet(subject, type).verify(subject, Samples.special()));
  }

  private static void powersOfTwo(Subject subject) {
    Samples exponents =
        Samples.ordinary(1074 + 1024, 0)
            .with("x", index -> index - 1074)
            .with("u", index -> index % (149 + 128) - 149);
    Samples samples =
        exponents
            .with("y", index -> Math.scalb(1.0, index - 1074))
            .with("v", index -> Math.scalb(1f, index % (149 + 128) - 149));
    new Sheet()
        .expect("exp2(x)", Point::y)
        .expect("log2(y)", Point::x)
        .expect("exp2(u)", Point::v)
        .expect("log2(v)", Point::u)
        .verify(subject, samples);
  }

  private static void ranges(Subject subject) {
    Random random = new Random(35);
    for (ElementType type : TYPES) {
      // Short of overflow, whose threshold a bound in ulps does not fix.
      double largeExponent = type == ElementType.F32 ? 88 : 709;
      List<DoubleSupplier> ranges =
          List.of(
              () -> random.nextDouble(-1, 1),
              () -> random.nextDouble(0, 10),
              () -> random.nextDouble(-largeExponent, largeExponent),
              () -> 1 + Math.scalb(random.nextDouble(-1, 1), -random.nextInt(30)),
              () -> Math.scalb(random.nextDouble(-1, 1), random.nextInt(-40, 40)),
              () -> StrictMath.exp(random.nextDouble(-largeExponent, largeExponent)));
      for (DoubleSupplier range : ranges) {
        Samples samples = Samples.ordinary(SAMPLE_LENGTH, random.nextLong());
        sheet(subject, type)
            .verify(
                subject,
                samples.with(type == ElementType.F32 ? "u" : "x", index -> range.getAsDouble()));
      }
    }
  }

  /** The JIT swaps in other routines for some functions, with other errors and edge cases. */
  private static void hot(Subject subject) {
    Samples samples =
        Samples.ordinary(4096, 36)
            .with("x", index -> (index + 1) / 4097.0)
            .with("u", index -> (index + 1) / 4097.0);
    for (ElementType type : TYPES) {
      Sheet sheet = sheet(subject, type);
      Call call = sheet.call(sheet.compile(subject), samples);
      for (long start = System.nanoTime(); System.nanoTime() - start < WARMING_NANOS; ) {
        Thrown.notBy(sheet.text(), call::evaluate);
      }
      sheet.verify(subject, samples);
      table(subject, type);
      sheet.verify(subject, Samples.special());
    }
  }
}
