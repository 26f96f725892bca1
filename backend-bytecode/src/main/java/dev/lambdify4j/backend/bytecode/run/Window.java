package dev.lambdify4j.backend.bytecode.run;

import static java.util.Objects.requireNonNull;

import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.spi.Batch;
import dev.lambdify4j.spi.RowBatch;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A movable part of a batch's rows, some of whose outputs go elsewhere. One thread has it. */
final class Window implements RowBatch {
  private final int inputs;

  /** By operand: its array, and its offset at the batch's first element. */
  private final @Nullable Object[] arrays;

  private final int[] origins;

  /** By operand, what its offset grows by with the window's first element and first row. */
  private final int[] steps;

  private final int[] leaps;

  /** By operand, the distance between rows within the window. */
  private final int[] rowStrides;

  private @Nullable Batch whole;
  private int start;
  private int length;
  private int firstRow;
  private int rowCount;
  private int row;

  Window(Kernel kernel) {
    inputs = kernel.inputs().size();
    arrays = new Object[inputs + kernel.outputs().size()];
    origins = new int[arrays.length];
    leaps = new int[arrays.length];
    rowStrides = new int[arrays.length];
    steps = new int[arrays.length];
    Arrays.setAll(steps, i -> i < inputs && kernel.inputs().get(i).isUniform() ? 0 : 1);
  }

  /** Takes a batch's operands, and the strides of its rows if it has any. */
  void open(Batch batch, @Nullable RowBatch rows) {
    whole = batch;
    for (int i = 0; i < arrays.length; i++) {
      arrays[i] = i < inputs ? batch.input(i) : batch.output(i - inputs);
      origins[i] = i < inputs ? batch.inputOffset(i) : batch.outputOffset(i - inputs);
      leaps[i] = rows == null ? 0 : rows.rowStride(i);
      rowStrides[i] = leaps[i];
    }
  }

  /** Lets go of the caller's arrays. */
  void close() {
    whole = null;
    Arrays.fill(arrays, null);
  }

  /** Sends an output to one place, wherever the window is. */
  void redirect(int slot, Object array, int offset, int rowStride) {
    int operand = inputs + slot;
    arrays[operand] = array;
    origins[operand] = offset;
    steps[operand] = 0;
    leaps[operand] = 0;
    rowStrides[operand] = rowStride;
  }

  void moveTo(int newFirstRow, int newRowCount, int newStart, int newLength) {
    firstRow = newFirstRow;
    rowCount = newRowCount;
    start = newStart;
    length = newLength;
    row = 0;
  }

  private int offset(int operand) {
    return origins[operand]
        + start * steps[operand]
        + firstRow * leaps[operand]
        + row * rowStrides[operand];
  }

  @Override
  public int length() {
    return length;
  }

  @Override
  public Object input(int slot) {
    return requireNonNull(arrays[slot]);
  }

  @Override
  public int inputOffset(int slot) {
    return offset(slot);
  }

  @Override
  public Object output(int slot) {
    return requireNonNull(arrays[inputs + slot]);
  }

  @Override
  public int outputOffset(int slot) {
    return offset(inputs + slot);
  }

  @Override
  public Object table(int slot) {
    return requireNonNull(whole).table(slot);
  }

  @Override
  public int tableOffset(int slot) {
    return requireNonNull(whole).tableOffset(slot);
  }

  @Override
  public int tableLength(int slot) {
    return requireNonNull(whole).tableLength(slot);
  }

  @Override
  public void checkpoint() {
    requireNonNull(whole).checkpoint();
  }

  @Override
  public int rowCount() {
    return rowCount;
  }

  @Override
  public int rowStride(int operand) {
    return rowStrides[operand];
  }

  @Override
  public void nextRow() {
    row++;
  }
}
