package dev.lambdify4j.benchmarks.comparison;

/** A workload as a plain Java loop. */
public interface ArrayLoop {
  /** Runs over rows of length {@code n}. The arrays are the inputs, then the outputs. */
  void run(int n, Object[] arrays);
}
