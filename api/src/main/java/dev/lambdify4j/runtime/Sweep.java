package dev.lambdify4j.runtime;

import dev.lambdify4j.spi.Batch;
import dev.lambdify4j.spi.CompiledKernel;

/** One run of a kernel over a layout: cuts it into batches, and shares those among threads. */
final class Sweep {
  /** The work, in additions, that makes it worth waking another thread. */
  private static final long SHARED_FROM = 3_000_000;

  /** The work between two checkpoints, and in one thread's turn. */
  private static final long TASK_WORK = 1_000_000;

  private static final long LONGEST_TASK_WORK = 50 * TASK_WORK;

  /** Tasks start at multiples of this, so that only an array's last vector is partial. */
  private static final int ALIGNMENT = 64;

  /** Buffers of this many elements in all stay in the first-level cache with what they copy. */
  private static final int BUFFERED_ELEMENTS = 4096;

  private static final int LEAST_BUFFER = 128;
  private static final int OFFLOADED_BUFFERED_ELEMENTS = 1 << 22;

  private final CompiledKernel kernel;
  private final Layout layout;
  private final boolean byRow;
  private final boolean[] buffered;
  private final View[] tables;
  private final Control control;
  private final int longestBatch;

  /**
   * Prepares a run.
   *
   * @param byRow whether a batch ends with its row
   * @param buffered which operands pass through a buffer
   */
  Sweep(
      CompiledKernel kernel,
      Layout layout,
      boolean byRow,
      boolean[] buffered,
      View[] tables,
      Control control) {
    this.kernel = kernel;
    this.layout = layout;
    this.byRow = byRow;
    this.buffered = buffered;
    this.tables = tables;
    this.control = control;
    int buffers = 0;
    for (boolean operand : buffered) {
      buffers += operand ? 1 : 0;
    }
    if (buffers == 0) {
      longestBatch = layout.size();
    } else {
      int room = (kernel.isOffloaded() ? OFFLOADED_BUFFERED_ELEMENTS : BUFFERED_ELEMENTS) / buffers;
      longestBatch = Math.min(layout.size(), Math.max(LEAST_BUFFER, room & -ALIGNMENT));
    }
  }

  void run(long cost, Workers workers) {
    int size = layout.size();
    long work = size * cost;
    if (work <= TASK_WORK || kernel.isOffloaded()) {
      new Frame().run(0, size);
      return;
    }
    // Long enough for a backend's blocks, unless a thread would idle or a checkpoint come late.
    long least =
        Math.min(Math.min(16 * ALIGNMENT, size / workers.threads()), LONGEST_TASK_WORK / cost);
    int length = (int) Math.min(size, (Math.max(TASK_WORK / cost, least) + ALIGNMENT) & -ALIGNMENT);
    int tasks = (size - 1) / length + 1;
    if (work < SHARED_FROM || workers.threads() == 1 || tasks == 1) {
      Frame frame = new Frame();
      for (int task = 0; task < tasks; task++) {
        control.checkpoint();
        frame.runTask(task, length);
      }
    } else {
      workers.run(
          tasks,
          control,
          () -> {
            Frame frame = new Frame();
            return task -> frame.runTask(task, length);
          });
    }
  }

  /** One thread's current batch. */
  private final class Frame implements Batch {
    private final Object[] arrays = new Object[buffered.length];
    private final int[] offsets = new int[buffered.length];
    private final int inputs = layout.inputCount();
    private int length;

    Frame() {
      for (int operand = 0; operand < arrays.length; operand++) {
        View view = layout.view(operand);
        arrays[operand] =
            buffered[operand] ? Storage.allocate(view.type(), longestBatch) : view.array();
      }
    }

    void runTask(int task, int taskLength) {
      int start = task * taskLength;
      run(start, start + Math.min(taskLength, layout.size() - start));
    }

    void run(int from, int to) {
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
        for (int operand = inputs; operand < arrays.length; operand++) {
          if (buffered[operand]) {
            layout.transfer(operand, start, length, arrays[operand]);
          }
        }
      }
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
      return offsets[slot];
    }

    @Override
    public Object output(int slot) {
      return arrays[inputs + slot];
    }

    @Override
    public int outputOffset(int slot) {
      return offsets[inputs + slot];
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
      control.checkpoint();
    }
  }
}
