package dev.lambdify4j.spi;

/**
 * Evenly spaced rows of one length, as a batch that is each row in turn. lambdify4j alone
 * implements this.
 *
 * <pre>{@code
 * for (int row = 0; row < rows.rowCount(); row++) {
 *   int from = rows.inputOffset(0) + row * rows.rowStride(0);
 *   int to = rows.outputOffset(0) + row * rows.rowStride(kernel.inputs().size());
 *   System.arraycopy(rows.input(0), from, rows.output(0), to, rows.length());
 * }
 * }</pre>
 *
 * <p>Only the offsets differ between rows. So a uniform input may have another value in each.
 */
public interface RowBatch extends Batch {
  /** Returns the number of rows in all, at least 1. */
  int rowCount();

  /**
   * Returns what an offset grows by from one row to the next, which may be negative or 0.
   *
   * @param operand an input's slot, or the number of inputs plus an output's slot
   */
  int rowStride(int operand);

  /** Moves every offset on to the next row. They start at the first. */
  void nextRow();
}
