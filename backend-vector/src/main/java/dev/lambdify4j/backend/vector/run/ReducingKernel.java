package dev.lambdify4j.backend.vector.run;

import dev.lambdify4j.backend.vector.code.Fold;
import dev.lambdify4j.backend.vector.code.Routine;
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

  private static final int SHORTEST_BLOCK = 128;

  private final CompiledKernel storing;
  private final int inputs;
  private final int[] slots;
  private final int blockLength;
  private final int widestGroup;
  private final FramePool<Workspace> workspaces;

  private record Workspace(Window window, List<Total> totals) {}

  /** Takes the fold of each reduced output, by slot. */
  public ReducingKernel(Kernel kernel, CompiledKernel storing, Map<Integer, Fold> folds) {
    this.storing = storing;
    inputs = kernel.inputs().size();
    slots = folds.keySet().stream().mapToInt(Integer::intValue).toArray();
    List<Fold> ordered = List.copyOf(folds.values());
    int fitting = Integer.highestOneBit(BLOCK_VALUES / slots.length);
    blockLength = Math.min(Routine.LONGEST_RUN, Math.max(SHORTEST_BLOCK, fitting));
    widestGroup = ordered.stream().mapToInt(Fold::group).max().orElseThrow();
    workspaces =
        new FramePool<>(
            () ->
                new Workspace(
                    new Window(kernel),
                    ordered.stream().map(fold -> new Total(fold, blockLength)).toList()));
  }

  @Override
  public void run(Batch batch) {
    reduce(batch, null, 1);
  }

  @Override
  public void runRows(RowBatch rows) {
    reduce(rows, rows, rows.rowCount());
  }

  /** A failure drops the workspace, so that it keeps none of the caller's arrays. */
  private void reduce(Batch batch, @Nullable RowBatch rows, int rowCount) {
    Workspace space = workspaces.take();
    space.window().open(batch, rows);
    if (batch.length() <= blockLength) {
      reduceShortRows(space, batch, rows, rowCount);
    } else {
      reduceLongRows(space, batch, rows, rowCount);
    }
    space.window().close();
    workspaces.giveBack(space);
  }

  private void reduceShortRows(
      Workspace space, Batch batch, @Nullable RowBatch rows, int rowCount) {
    Window window = space.window();
    int length = batch.length();
    int pitch = Math.max(widestGroup, Total.powerOfTwoFrom(length));
    int together = Math.min(rowCount, blockLength / pitch);
    for (int i = 0; i < slots.length; i++) {
      Total total = space.totals().get(i);
      total.prepare(1, rowCount / together);
      total.padRows(together, length, pitch);
      window.redirect(slots[i], total.array(), total.values(), pitch);
    }
    for (int row = 0, count; row < rowCount; row += count) {
      count = Math.min(together, rowCount - row);
      window.moveTo(row, count, 0, length);
      if (count == 1) {
        storing.run(window);
      } else {
        storing.runRows(window);
      }
      for (int i = 0; i < slots.length; i++) {
        int stride = rowStride(rows, slots[i]);
        int offset = batch.outputOffset(slots[i]) + row * stride;
        space.totals().get(i).finishRows(count, pitch, batch.output(slots[i]), offset, stride);
      }
    }
  }

  private void reduceLongRows(Workspace space, Batch batch, @Nullable RowBatch rows, int rowCount) {
    Window window = space.window();
    int length = batch.length();
    int blocks = (length - 1) / blockLength + 1;
    for (int i = 0; i < slots.length; i++) {
      Total total = space.totals().get(i);
      total.prepare(blocks, blocks * rowCount);
      window.redirect(slots[i], total.array(), total.values(), 0);
    }
    for (int row = 0; row < rowCount; row++) {
      for (int block = 0; block < blocks; block++) {
        int count = Math.min(blockLength, length - block * blockLength);
        window.moveTo(row, 1, block * blockLength, count);
        storing.run(window);
        for (int i = 0; i < slots.length; i++) {
          space.totals().get(i).addBlock(block, count);
        }
      }
      for (int i = 0; i < slots.length; i++) {
        int offset = batch.outputOffset(slots[i]) + row * rowStride(rows, slots[i]);
        space.totals().get(i).finishBlocks(blocks, batch.output(slots[i]), offset);
      }
    }
  }

  private int rowStride(@Nullable RowBatch rows, int slot) {
    return rows == null ? 1 : rows.rowStride(inputs + slot);
  }
}
