package dev.lambdify4j.spi;

/**
 * The elements of one run of a {@link CompiledKernel}. lambdify4j alone implements this.
 *
 * <pre>{@code
 * double[] x = (double[]) batch.input(0);
 * double[] y = (double[]) batch.output(0);
 * for (int i = 0; i < batch.length(); i++) {
 *   y[batch.outputOffset(0) + i] = 2 * x[batch.inputOffset(0) + i];
 * }
 * }</pre>
 *
 * <p>Each array is a {@code double[]}, {@code float[]}, {@code long[]} or {@code boolean[]}, as its
 * slot's type says. A uniform input has one element, at its offset. No output's elements overlap an
 * input's, a table's or another output's. Nothing else may be written.
 */
public interface Batch {
  /** Returns the number of elements, at least 1. */
  int length();

  /** Returns the array that holds an input. */
  Object input(int slot);

  /** Returns where an input's first element is. */
  int inputOffset(int slot);

  /** Returns the array that receives an output. */
  Object output(int slot);

  /** Returns where an output's first element goes. */
  int outputOffset(int slot);

  /** Returns the array that holds a table. */
  Object table(int slot);

  /** Returns where a table's element 0 is. */
  int tableOffset(int slot);

  /** Returns how many elements a table has. */
  int tableLength(int slot);

  /**
   * Throws if the call was interrupted, has passed its deadline or has failed on another thread.
   * Call it inside loops, every millisecond of work or so.
   */
  void checkpoint();
}
