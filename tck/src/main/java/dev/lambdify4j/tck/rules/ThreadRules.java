package dev.lambdify4j.tck.rules;

import dev.lambdify4j.Call;
import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.Outputs;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.Phaser;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Section 10: many threads. */
final class ThreadRules {
  private static final int THREADS = 8;
  private static final int ROUNDS = 25;

  private ThreadRules() {}

  static List<Rule> all() {
    return List.of(
        new Rule("10.1", "One kernel runs on many threads at once", ThreadRules::sharedKernel),
        new Rule("10.2", "One backend compiles on many threads at once", ThreadRules::compiling),
        new Rule(
            "10.3", "A call that threads share gives the same results", ThreadRules::sharedCall));
  }

  private static void together(int threads, IntConsumer work) {
    Phaser start = new Phaser(threads);
    List<Future<Integer>> runs =
        IntStream.range(0, threads)
            .mapToObj(
                thread ->
                    Background.start(
                        () -> {
                          start.arriveAndAwaitAdvance();
                          work.accept(thread);
                          return thread;
                        }))
            .toList();
    runs.forEach(Background::await);
  }

  /** Returns a formula with a branch and a value that outlives it, both of which need scratch. */
  private static Sheet sheet() {
    return new Sheet()
        .expect(
            "where(j != 0, i // j + sqrt(Abs(x * y)), z) / (1 + x * y * z) - x * y",
            at ->
                (at.j() != 0
                            ? (double) Math.floorDiv(at.i(), at.j())
                                + Math.sqrt(Math.abs(at.x() * at.y()))
                            : at.z())
                        / (1 + at.x() * at.y() * at.z())
                    - at.x() * at.y());
  }

  private static void sharedKernel(Subject subject) {
    Sheet sheet = sheet();
    Formula formula = sheet.compile(subject);
    List<Samples> samples =
        IntStream.range(0, THREADS)
            .mapToObj(thread -> Samples.ordinary(3000 + thread, thread))
            .toList();
    samples.forEach(own -> sheet.verify(formula, own));
    List<Call> calls = samples.stream().map(own -> sheet.call(formula, own)).toList();
    List<double[]> alone =
        calls.stream().map(call -> call.evaluate().get(0).toDoubleArray()).toList();
    together(
        THREADS,
        thread -> {
          // Comparing afterwards keeps the threads inside the kernel for most of their time.
          List<Outputs> rounds =
              IntStream.range(0, ROUNDS)
                  .mapToObj(round -> Thrown.notBy(sheet.text(), calls.get(thread)::evaluate))
                  .toList();
          for (Outputs round : rounds) {
            double[] actual = round.get(0).toDoubleArray();
            int at = Arrays.mismatch(actual, alone.get(thread));
            if (at >= 0) {
              throw new AssertionError(
                  Report.formula(sheet.text())
                      + "inputs:   "
                      + samples.get(thread).points().get(at)
                      + "\nexpected: "
                      + alone.get(thread)[at]
                      + ", as on one thread\nactual:   "
                      + actual[at]);
            }
          }
        });
  }

  private static void compiling(Subject subject) {
    try (Engine engine = subject.builder().build()) {
      together(
          THREADS,
          thread -> {
            // Some threads compile the same text, and some another.
            int factor = 2 + thread % 3;
            Sheet sheet =
                new Sheet().expect("x * " + factor + " - y", at -> at.x() * factor - at.y());
            sheet.verify(sheet.compile(engine), Samples.ordinary(200, thread));
          });
    }
  }

  private static void sharedCall(Subject subject) {
    Sheet sheet = sheet();
    Samples samples =
        Samples.ordinary(500, 103)
            .map("xi", array -> array.reshape(500, 1))
            .map("yzuvwjpq", array -> array.slice(0, 0, 401).reshape(1, 401));
    try (Engine engine = subject.builder().threads(4).build()) {
      sheet.verify(sheet.compile(engine), samples);
    }
  }
}
