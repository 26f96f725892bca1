package dev.lambdify4j.tck.rules;

import dev.lambdify4j.Call;
import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;

/** Section 7: loops, and how they are stopped. */
final class LoopRules {
  private static final long ENDLESS = 1_000_000_000_000_000L;

  /** Tens of milliseconds of divisions on any processor. */
  private static final long MANY_ROUNDS = 10_000_000;

  private LoopRules() {}

  static List<Rule> all() {
    return List.of(
        new Rule("7.1", "Each element loops between its own inclusive bounds", LoopRules::bounds),
        new Rule("7.2", "Loops nest, and hold branches, checks and loads", LoopRules::nesting),
        new Rule("7.3", "Carried values change all at once", LoopRules::carried),
        new Rule("7.4", "The index reaches both ends of i64 without wrapping", LoopRules::extremes),
        new Rule("7.5", "A loop in an untaken branch does not run", LoopRules::untaken),
        new Rule("7.6", "A long loop stops at a checkpoint", LoopRules::checkpoints));
  }

  private static double sum(long from, long to, LongToDoubleFunction term) {
    return LongStream.rangeClosed(from, to).mapToDouble(term).reduce(0, Double::sum);
  }

  /** Returns eighths for reals, whose sums are exact in any order. */
  private static Samples samples(long seed) {
    return Samples.ordinary(531, seed)
        .with("x", index -> (index % 37 - 18) / 8.0 + 0.0625)
        .with("u", index -> (index % 29 - 14) / 8.0 + 0.0625)
        .with("i", index -> index % 7 - 2)
        .with("j", index -> index * 5 % 13 - 3);
  }

  private static void bounds(Subject subject) {
    Samples samples = samples(71);
    new Sheet()
        .expect(
            "Sum(x * k + 1, (k, i, j))", at -> sum(at.i(), at.j(), k -> at.x() * (double) k + 1))
        .expect("Sum(u, (k, i, j))", at -> (float) sum(at.i(), at.j(), k -> at.u()))
        .expect(
            "Product(2 * i64(k) + 1, (k, i, j))",
            at ->
                LongStream.rangeClosed(at.i(), at.j())
                    .reduce(1, (product, k) -> product * (2 * k + 1)))
        .expect(
            "Product(u, (k, 1, j % 4))", at -> (float) Math.pow(at.u(), Math.floorMod(at.j(), 4)))
        .expect("Sum(x + k, (k, 1, 300))", at -> 300 * at.x() + 45_150)
        .verify(
            subject,
            samples,
            samples.map("ij", array -> array.select(0, 2)),
            samples.map(array -> array.select(0, 2)));
  }

  private static void nesting(Subject subject) {
    double[] table = {0.5, -1.25, 2, 4.75, 8, -3, 0.125, 6, 7, 1.5};
    new Sheet()
        .table("X", NdArray.wrap(table))
        .expect(
            "Sum(Sum(x * m + k, (m, k, j)), (k, i, 4))",
            at -> sum(at.i(), 4, k -> sum(k, at.j(), m -> at.x() * (double) m + (double) k)))
        .expect(
            "Sum(where(k != 0, 60 // k, j), (k, i, j))",
            at ->
                LongStream.rangeClosed(at.i(), at.j())
                    .map(k -> k != 0 ? Math.floorDiv(60, k) : at.j())
                    .sum())
        // Both would fail in the round after an element's last.
        .expect(
            "Sum(60 // (j + 1 - k), (k, i, j))",
            at -> LongStream.rangeClosed(at.i(), at.j()).map(k -> 60 / (at.j() + 1 - k)).sum())
        .expect(
            "Sum(X[k + 9 - j] * x, (k, 0, j))",
            at -> sum(0, at.j(), k -> table[(int) (k + 9 - at.j())] * at.x()))
        .expect(
            "where(p, Sum(x, (k, 1, j)), y)", at -> at.p() ? sum(1, at.j(), k -> at.x()) : at.y())
        .verify(subject, samples(72));
  }

  /** The derivatives of a product are carried beside it, and each reads the others. */
  private static void carried(Subject subject) {
    new Sheet()
        .define("f = Product(x + k, (k, i, j))")
        .interpret("f", "diff(f, x)", "diff(f, x, 2)")
        .verify(subject, samples(73));
  }

  private static void extremes(Subject subject) {
    Samples samples =
        Samples.ordinary(100, 74)
            .with(
                "i",
                index -> index % 2 == 0 ? Long.MAX_VALUE - index % 5 : Long.MIN_VALUE + index % 3)
            .with(
                "j",
                index ->
                    index % 4 == 0
                        ? Long.MAX_VALUE
                        : index % 4 == 1 ? Long.MIN_VALUE + 3 : Long.MIN_VALUE);
    Sheet sheet =
        new Sheet()
            .expect(
                "Sum((i64(k) & 7) + 1, (k, i, j))",
                at -> LongStream.rangeClosed(at.i(), at.j()).map(k -> (k & 7) + 1).sum());
    withDeadline(subject, sheet, samples);
  }

  private static void untaken(Subject subject) {
    Samples samples =
        samples(75)
            .with("p", index -> index % 3 == 0)
            .with("j", index -> index % 3 == 0 ? index % 10 : ENDLESS);
    Sheet sheet =
        new Sheet()
            .expect(
                "where(p, Sum(x + k, (k, 1, j)), y)",
                at -> at.p() ? sum(1, at.j(), k -> at.x() + (double) k) : at.y());
    subject.unlessBeyondDevice(() -> withDeadline(subject, sheet, samples));
  }

  /** Verifies a formula that a wrong backend would never finish. */
  private static void withDeadline(Subject subject, Sheet sheet, Samples samples) {
    try (Engine engine = subject.builder().deadline(Duration.ofSeconds(30)).build()) {
      sheet.verify(sheet.compile(engine), samples);
    }
  }

  private static void checkpoints(Subject subject) {
    String single = "inputs x, n: i64\nSum(x / k, (k, 1, n))";
    if (subject.isOffloaded()) {
      refusesEndlessLoop(subject, single);
      return;
    }
    // With room for an axis of all terms, these series would not be loops.
    try (Engine engine =
        subject
            .builder(new WatchedBackend(subject.backend(), true))
            .set("limit.elements", "1000")
            .build()) {
      for (String text :
          List.of(single, "inputs x, n: i64\nSum(Sum(x / (k + m), (m, k, k + 1)), (k, 1, n))")) {
        Call call = callOf(engine.compile(text), 2, MANY_ROUNDS);
        Thrown.by(text, ErrorKind.EVALUATION, call::evaluate);
      }
    }
    try (Engine engine = subject.builder().threads(2).deadline(Duration.ofMillis(50)).build()) {
      Thrown.by(single, ErrorKind.LIMIT, callOf(engine.compile(single), 50_000, ENDLESS)::evaluate);
    }
    Call endless = callOf(subject.compile(single), 100, ENDLESS);
    Future<FormulaException> stopped =
        Background.start(
            () -> {
              Thread caller = Thread.currentThread();
              CompletableFuture.delayedExecutor(50, TimeUnit.MILLISECONDS)
                  .execute(caller::interrupt);
              return Thrown.by(single, ErrorKind.EVALUATION, endless::evaluate);
            });
    Background.await(stopped);
  }

  private static void refusesEndlessLoop(Subject subject, String text) {
    try (Engine engine = subject.builder().deadline(Duration.ofSeconds(5)).build()) {
      subject.unlessBeyondDevice(
          () -> {
            Thrown.notBy(text, () -> callOf(engine.compile(text), 2, ENDLESS).evaluate());
            throw new AssertionError(
                Report.formula(text)
                    + "expected: a refusal of n = "
                    + ENDLESS
                    + "\nactual:   a result");
          });
    }
  }

  private static Call callOf(Formula formula, int length, long rounds) {
    return formula
        .call()
        .with("x", LongStream.range(0, length).asDoubleStream().toArray())
        .with("n", rounds);
  }
}
