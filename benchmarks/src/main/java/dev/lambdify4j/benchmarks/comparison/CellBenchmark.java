package dev.lambdify4j.benchmarks.comparison;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Times one peer on one workload with JMH, inside this JVM. Results go to arrays, so none is dead.
 */
@State(Scope.Benchmark)
public class CellBenchmark {
  private static volatile Runnable next = () -> {};

  private final Runnable work = next;

  @Benchmark
  public void call() {
    work.run();
  }

  /** Returns the nanoseconds of one call in the best round. */
  static double bestNanos(Runnable work, int rounds, double roundSeconds) throws RunnerException {
    next = work;
    return new Runner(
            new OptionsBuilder()
                .include(CellBenchmark.class.getName())
                .forks(0)
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .syncIterations(false)
                .warmupIterations(0)
                .measurementIterations(rounds)
                .measurementTime(TimeValue.microseconds((long) (roundSeconds * 1e6)))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build())
        .runSingle()
        .getPrimaryResult()
        .getStatistics()
        .getMin();
  }
}
