package dev.lambdify4j.spi;

import java.util.Optional;

/**
 * A kernel that is ready to run, on many threads at once.
 *
 * <p>One that holds more than memory also implements {@link AutoCloseable}. It is then closed once,
 * never during a run, when its engine closes or its formula can no longer be reached.
 */
@FunctionalInterface
public interface CompiledKernel {
  /** Computes every output for every element of a batch, which it must not keep. */
  void run(Batch batch);

  /** Computes several rows, by default one run each. See {@link Backend#supportsRowBatches}. */
  default void runRows(RowBatch rows) {
    for (int left = rows.rowCount(); left > 0; left--) {
      run(rows);
      rows.nextRow();
    }
  }

  /**
   * Tells whether this runs on a device that does its own threading and pays for each run. The
   * runtime then calls it from one thread, with batches as long as it can make them.
   */
  default boolean isOffloaded() {
    return false;
  }

  /**
   * Returns a line for users on which code runs at this moment and why, if there is a choice. Any
   * thread may ask, also during a run.
   */
  default Optional<String> describeRunningCode() {
    return Optional.empty();
  }
}
