package dev.lambdify4j.internal;

import dev.lambdify4j.spi.Batch;
import dev.lambdify4j.spi.CompiledKernel;

/** A kernel that runs many short rows for less than it would cost to start it on each. */
public interface RowKernel extends CompiledKernel {
  /** A batch that stands for each of some rows in turn. Only its offsets change. */
  interface Rows extends Batch {
    /** Returns the number of rows, at least 1. */
    int count();

    /** Returns, for the inputs and then the outputs, the distance from one row to the next. */
    int[] rowSteps();

    void nextRow();
  }

  void runRows(Rows rows);

  /** Runs any kernel on all the rows. */
  static void runRows(CompiledKernel kernel, Rows rows) {
    if (kernel instanceof RowKernel whole) {
      whole.runRows(rows);
      return;
    }
    for (int left = rows.count(); left > 0; left--) {
      kernel.run(rows);
      rows.nextRow();
    }
  }
}
