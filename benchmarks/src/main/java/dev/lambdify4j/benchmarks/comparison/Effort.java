package dev.lambdify4j.benchmarks.comparison;

import org.openjdk.jmh.runner.RunnerException;

/** How long one turn is timed: some rounds, or fewer if its calls take longer than the seconds. */
record Effort(int rounds, double roundSeconds, double seconds) {
  /** Reads the three figures with which jvm.py begins a command's arguments. */
  static Effort of(String[] arguments) {
    return new Effort(
        Integer.parseInt(arguments[0]),
        Double.parseDouble(arguments[1]),
        Double.parseDouble(arguments[2]));
  }

  /** Returns the nanoseconds of a call in the best round, given those of an earlier call. */
  double bestNanos(Runnable work, double earlierNanos) throws RunnerException {
    int affordable = (int) Math.min(rounds, seconds * 1e9 / earlierNanos);
    // A single call that outlasts a turn's whole budget needs no harness to time it.
    return affordable == 0 ? earlierNanos : CellBenchmark.bestNanos(work, affordable, roundSeconds);
  }
}
