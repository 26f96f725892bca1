package dev.lambdify4j.runtime;

import static java.util.Objects.requireNonNull;

import dev.lambdify4j.spi.CompiledKernel;
import dev.lambdify4j.spi.RowBatch;
import org.jspecify.annotations.Nullable;

/** One thread's current batch of a layout, which it moves along, filling and emptying buffers. */
final class Cursor implements RowBatch {
  /** Buffers of this many elements in all stay in the first-level cache with what they copy. */
  private static final int BUFFERED_ELEMENTS = 4096;

  private static final int LEAST_BUFFER = 128;
  private static final int OFFLOADED_BUFFERED_ELEMENTS = 1 << 22;

  private static final int[] NO_STEPS = {};

  private final CompiledKernel kernel;
  private final Layout layout;
  private final boolean byRow;
  private final boolean[] buffered;
  private final View[] tables;
  private final boolean anyBuffered;
  private final int longestBatch;
  private final int inputs;
  private final Object[] arrays;
  private final int[] offsets;
  private final int[] rowSteps;
  private @Nullable Control control;
  private int length;
  private int rows;

  /** Counted from the row that the offsets are at. */
  private int currentRow;

  /**
   * Allocates the buffers.
   *
   * @param byRow whether a batch ends with its row
   * @param buffered which operands pass through a buffer
   */
  Cursor(CompiledKernel kernel, Layout layout, boolean byRow, boolean[] buffered, View[] tables) {
    this.kernel = kernel;
    this.layout = layout;
    this.byRow = byRow;
    this.buffered = buffered;
    this.tables = tables;
    inputs = layout.inputCount();
    int buffers = 0;
    for (boolean operand : buffered) {
      buffers += operand ? 1 : 0;
    }
    anyBuffered = buffers > 0;
    if (anyBuffered) {
      int room = (kernel.isOffloaded() ? OFFLOADED_BUFFERED_ELEMENTS : BUFFERED_ELEMENTS) / buffers;
      int least = reduces(layout) ? layout.rowLength() : LEAST_BUFFER;
      longestBatch = Math.min(layout.size(), Math.max(least, room & -Sweep.ALIGNMENT));
    } else {
      longestBatch = layout.size();
    }
    rowSteps = byRow && layout.rank() > 1 && !anyBuffered ? layout.rowSteps() : NO_STEPS;
    arrays = new Object[buffered.length];
    offsets = new int[buffered.length];
    for (int operand = 0; operand < arrays.length; operand++) {
      View view = layout.view(operand);
      arrays[operand] =
          buffered[operand] ? Storage.allocate(view.type(), longestBatch) : view.array();
    }
  }

  /** Tells whether some output has one element for each row, which must then be one batch. */
  private static boolean reduces(Layout layout) {
    for (int output = layout.inputCount(); output < layout.operandCount(); output++) {
      if (layout.step(output) == 0) {
        return true;
      }
    }
    return false;
  }

  /** Returns one for another thread. */
  Cursor copy() {
    return new Cursor(kernel, layout, byRow, buffered, tables);
  }

  int size() {
    return layout.size();
  }

  boolean isOffloaded() {
    return kernel.isOffloaded();
  }

  /** Runs the kernel on a range of row-major positions. */
  void run(int from, int to, Control call) {
    control = call;
    if (rowSteps.length > 0) {
      runRows(from, to);
    } else if (!anyBuffered && to - from == layout.size()) {
      // A call that is evaluated again finds its one batch as it was.
      if (length != to) {
        seek(0);
        length = to;
      }
      kernel.run(this);
    } else {
      runBatches(from, to);
    }
  }

  /** Runs the kernel on the first positions, after the layout's operands have moved. */
  void runMoved(int count, Control call) {
    length = 0;
    rows = 0;
    run(0, count, call);
  }

  private void seek(int position) {
    for (int operand = 0; operand < offsets.length; operand++) {
      offsets[operand] = layout.address(operand, position);
    }
  }

  private void runBatches(int from, int to) {
    for (int start = from; start < to; start += length) {
      length = Math.min(to - start, longestBatch);
      if (byRow && layout.rank() > 1) {
        length = Math.min(length, layout.rowLength() - start % layout.rowLength());
      }
      for (int operand = 0; operand < arrays.length; operand++) {
        if (!buffered[operand]) {
          offsets[operand] = layout.address(operand, start);
        } else if (operand < inputs) {
          layout.transfer(operand, start, length, arrays[operand]);
        }
      }
      kernel.run(this);
      for (int operand = inputs; anyBuffered && operand < arrays.length; operand++) {
        if (buffered[operand]) {
          layout.transfer(operand, start, length, arrays[operand]);
        }
      }
    }
  }

  /** Steps from row to row by additions, since finding an address takes divisions. */
  private void runRows(int from, int to) {
    int row = layout.rowLength();
    if (layout.rank() == 2 && to - from == layout.size()) {
      if (rows != layout.shape()[0]) {
        seek(0);
        length = row;
        rows = layout.shape()[0];
      }
      currentRow = 0;
      kernel.runRows(this);
      return;
    }
    int rowsInPlane = layout.shape()[layout.rank() - 2];
    for (int start = from; start < to; ) {
      seek(start);
      currentRow = 0;
      length = Math.min(to - start, row - start % row);
      rows =
          length < row ? 1 : Math.min((to - start) / row, rowsInPlane - start / row % rowsInPlane);
      start += rows * length;
      kernel.runRows(this);
    }
  }

  @Override
  public int rowStride(int operand) {
    return rowSteps[operand];
  }

  @Override
  public int rowCount() {
    return rows;
  }

  @Override
  public void nextRow() {
    currentRow++;
  }

  private int offsetOf(int operand) {
    return currentRow == 0 ? offsets[operand] : offsets[operand] + currentRow * rowSteps[operand];
  }

  @Override
  public int length() {
    return length;
  }

  @Override
  public Object input(int slot) {
    return arrays[slot];
  }

  @Override
  public int inputOffset(int slot) {
    return offsetOf(slot);
  }

  @Override
  public Object output(int slot) {
    return arrays[inputs + slot];
  }

  @Override
  public int outputOffset(int slot) {
    return offsetOf(inputs + slot);
  }

  @Override
  public Object table(int slot) {
    return tables[slot].array();
  }

  @Override
  public int tableOffset(int slot) {
    return tables[slot].offset();
  }

  @Override
  public int tableLength(int slot) {
    return (int) tables[slot].size();
  }

  @Override
  public void checkpoint() {
    requireNonNull(control).checkpoint();
  }
}
