package dev.lambdify4j.backend.bytecode.run;

import static java.util.Objects.requireNonNull;

import dev.lambdify4j.backend.bytecode.code.PairwiseFold;
import dev.lambdify4j.backend.bytecode.code.Routine;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.spi.Batch;
import dev.lambdify4j.spi.CompiledKernel;
import dev.lambdify4j.spi.RowBatch;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Runs code that stores every output on one block at a time, and folds the reduced outputs while
 * they are in the first-level cache. Short rows share a block. A value counts only once its block
 * is finished, so the code may compute it twice: in a tail, a rescue or after a surprise.
 */
public final class ReducingKernel implements CompiledKernel {
  /** The values of all reduced outputs in one block, unless that would make it too short. */
  private static final int BLOCK_VALUES = 2 * Routine.LONGEST_RUN;

  private static final int SHORTEST_BLOCK = 256;

  /** In a shorter row, a tail would cost more than joining in registers gains. */
  private static final int SHORTEST_JOINED_ROW = 768;

  private final CompiledKernel storing;
  private final @Nullable CompiledKernel joining;
  private final int inputs;
  private final int[] slots;
  private final int blockLength;
  private final int widestGroup;

  /** The elements that the joining code takes at once. */
  private final int round;

  private final FramePool<Tally> tallies;

  private static final class Tally {
    final Window window;
    final Total[] totals;

    Tally(Kernel kernel, List<PairwiseFold> folds, int blockLength) {
      window = new Window(kernel);
      totals = folds.stream().map(fold -> new Total(fold, blockLength)).toArray(Total[]::new);
    }
  }

  /**
   * Takes a kernel's codes.
   *
   * @param joining a {@link JoiningKernel}, if the kernel has one
   * @param folds by slot, that of each reduced output
   */
  public ReducingKernel(
      Kernel kernel,
      CompiledKernel storing,
      @Nullable CompiledKernel joining,
      Map<Integer, PairwiseFold> folds) {
    this.joining = joining;
    this.storing = storing;
    inputs = kernel.inputs().size();
    slots = folds.keySet().stream().mapToInt(Integer::intValue).toArray();
    List<PairwiseFold> ordered = List.copyOf(folds.values());
    int fitting = Integer.highestOneBit(BLOCK_VALUES / slots.length);
    blockLength = Math.min(Routine.LONGEST_RUN, Math.max(SHORTEST_BLOCK, fitting));
    widestGroup = ordered.stream().mapToInt(PairwiseFold::group).max().orElseThrow();
    round = PairwiseFold.MOST_JOINED * widestGroup;
    tallies = new FramePool<>(() -> new Tally(kernel, ordered, blockLength));
  }

  @Override
  public void run(Batch batch) {
    reduce(batch, null, 1);
  }

  @Override
  public void runRows(RowBatch rows) {
    reduce(rows, rows, rows.rowCount());
  }

  /** A failure drops the tally, so that it keeps none of the caller's arrays. */
  private void reduce(Batch batch, @Nullable RowBatch rows, int rowCount) {
    Tally tally = tallies.take();
    tally.window.open(batch, rows);
    int length = batch.length();
    boolean joins = joining != null && (length >= SHORTEST_JOINED_ROW || length % round == 0);
    if (valuesOf(length, joins) <= blockLength) {
      reduceShortRows(tally, batch, rows, rowCount, joins);
    } else {
      reduceLongRows(tally, batch, rows, rowCount, joins);
    }
    tally.window.close();
    tallies.giveBack(tally);
  }

  /** Returns how many values some elements leave in a block. */
  private int valuesOf(int length, boolean joins) {
    return joins ? ((length - 1) / round + 1) * widestGroup : length;
  }

  private void reduceShortRows(
      Tally tally, Batch batch, @Nullable RowBatch rows, int rowCount, boolean joins) {
    int values = valuesOf(batch.length(), joins);
    int pitch = Math.max(widestGroup, Total.powerOfTwoFrom(values));
    int together = Math.min(rowCount, blockLength / pitch);
    for (Total total : tally.totals) {
      total.prepare(1, rowCount / together);
      total.padRows(together, values, pitch);
    }
    for (int row = 0, count; row < rowCount; row += count) {
      count = Math.min(together, rowCount - row);
      fill(tally, row, count, 0, batch.length(), pitch, joins);
      for (int i = 0; i < slots.length; i++) {
        int stride = rowStride(rows, slots[i]);
        int offset = batch.outputOffset(slots[i]) + row * stride;
        tally.totals[i].finishRows(count, pitch, batch.output(slots[i]), offset, stride);
      }
    }
  }

  private void reduceLongRows(
      Tally tally, Batch batch, @Nullable RowBatch rows, int rowCount, boolean joins) {
    int span = joins ? blockLength * PairwiseFold.MOST_JOINED : blockLength;
    int blocks = (batch.length() - 1) / span + 1;
    for (Total total : tally.totals) {
      total.prepare(blocks, blocks * rowCount);
    }
    for (int row = 0; row < rowCount; row++) {
      for (int block = 0; block < blocks; block++) {
        int length = Math.min(span, batch.length() - block * span);
        fill(tally, row, 1, block * span, length, 0, joins);
        for (Total total : tally.totals) {
          total.addBlock(block, valuesOf(length, joins));
        }
      }
      for (int i = 0; i < slots.length; i++) {
        int offset = batch.outputOffset(slots[i]) + row * rowStride(rows, slots[i]);
        tally.totals[i].finishBlocks(blocks, batch.output(slots[i]), offset);
      }
    }
  }

  /** Computes the values of some rows into the totals' blocks, with a distance between rows. */
  private void fill(
      Tally tally, int firstRow, int rows, int start, int length, int pitch, boolean joins) {
    Window window = tally.window;
    for (int i = 0; i < slots.length; i++) {
      Total total = tally.totals[i];
      window.redirect(slots[i], total.array(), total.values(), pitch);
    }
    int whole = joins ? length & -round : length;
    window.moveTo(firstRow, rows, start, whole);
    CompiledKernel code = joins ? requireNonNull(joining) : storing;
    if (rows > 1) {
      code.runRows(window);
    } else if (whole > 0) {
      code.run(window);
    }
    for (int row = 0; whole < length && row < rows; row++) {
      window.moveTo(firstRow + row, 1, start + whole, length - whole);
      fillTail(tally, row * pitch + whole / PairwiseFold.MOST_JOINED);
    }
  }

  /** Does for the window's few elements what the joining code does for whole rounds. */
  private void fillTail(Tally tally, int place) {
    Window window = tally.window;
    for (int i = 0; i < slots.length; i++) {
      Total total = tally.totals[i];
      window.redirect(slots[i], total.array(), total.spare(), 0);
    }
    storing.run(window);
    for (Total total : tally.totals) {
      total.joinTail(window.length(), place);
    }
  }

  private int rowStride(@Nullable RowBatch rows, int slot) {
    return rows == null ? 1 : rows.rowStride(inputs + slot);
  }
}
