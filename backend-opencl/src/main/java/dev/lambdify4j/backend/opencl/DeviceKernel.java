package dev.lambdify4j.backend.opencl;

import dev.lambdify4j.backend.opencl.driver.Capabilities;
import dev.lambdify4j.backend.opencl.driver.Device;
import dev.lambdify4j.backend.opencl.driver.DeviceFunction;
import dev.lambdify4j.backend.opencl.driver.QueueLease;
import dev.lambdify4j.backend.opencl.source.BufferLayout;
import dev.lambdify4j.backend.opencl.source.GeneratedSource;
import dev.lambdify4j.backend.opencl.source.KernelSource;
import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Operation;
import dev.lambdify4j.spi.Batch;
import dev.lambdify4j.spi.CompiledKernel;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Runs a batch as launches that each fit the device's memory and the bound on work.
 *
 * <p>The elements of a launch share that bound equally. If the loops of one need more than its
 * share, the launch is repeated with fewer elements, and only an element that needs more than the
 * whole bound is refused.
 */
final class DeviceKernel implements CompiledKernel, AutoCloseable {
  /** The most bytes that one transfer moves, which is enough to hide the cost of a launch. */
  private static final int TRANSFER_BYTES = 32 << 20;

  private static final int SHRINKING = 8;

  private final Kernel kernel;
  private final BufferLayout frame;
  private final int width;
  private final long work;
  private final int longestLaunch;
  private final long[] script;
  private final long scratchPerElement;
  private final DeviceFunction function;

  /** The outputs that are stored and those that are reduced, with the fold of each of these. */
  private final List<BufferLayout.Column> stored;

  private final List<BufferLayout.Column> reduced;
  private final List<DeviceFold> folds = new ArrayList<>();

  DeviceKernel(
      Device device,
      Kernel kernel,
      Map<Integer, Operation> reductions,
      boolean scripted,
      long work) {
    this.kernel = kernel;
    this.work = work;
    frame = new BufferLayout(kernel, reductions.keySet());
    int outputs = frame.outputs().size();
    stored = frame.outputs().subList(0, outputs - reductions.size());
    reduced = frame.outputs().subList(stored.size(), outputs);
    Capabilities capabilities = device.capabilities();
    boolean wide =
        KernelSource.uses(kernel, ElementType.F64) || !KernelSource.uses(kernel, ElementType.F32);
    width = wide ? capabilities.doubleWidth() : capabilities.floatWidth();
    GeneratedSource program =
        scripted
            ? KernelSource.scripted(kernel, frame, width)
            : KernelSource.plain(kernel, frame, width);
    script = program.script();
    // The folds run after the kernel, and so may use its scratch.
    scratchPerElement = Math.max(program.scratchBytesPerElement(), reduced.isEmpty() ? 0 : 1);
    long room = Math.min(TRANSFER_BYTES, capabilities.largestBuffer()) - frame.end().fixed();
    long fitting =
        Math.max(
            BufferLayout.ALIGNMENT,
            (room / Math.max(1, frame.end().perElement() + scratchPerElement))
                & -BufferLayout.ALIGNMENT);
    longestLaunch =
        (int) Math.max(1, Math.min(fitting, work / Math.max(1, kernel.instructions().size())));
    function = DeviceFunction.build(device, program.source());
    try {
      for (BufferLayout.Column output : reduced) {
        Operation operation = Objects.requireNonNull(reductions.get(output.slot()));
        folds.add(new DeviceFold(device, output.type(), operation));
      }
    } catch (RuntimeException | Error failure) {
      close();
      throw failure;
    }
  }

  @Override
  public void run(Batch batch) {
    function.withWorkspace(workspace -> new Run(batch, workspace).all());
  }

  @Override
  public boolean isOffloaded() {
    return true;
  }

  @Override
  public void close() {
    function.close();
    folds.forEach(DeviceFold::close);
  }

  private final class Run {
    private final Batch batch;
    private final QueueLease workspace;
    private final long[] tableOffsets = new long[kernel.tables().size() + 1];
    private final List<DeviceFold.Total> totals =
        folds.stream().map(fold -> fold.new Total()).toList();
    private int start;
    private int count;
    private int capacity;

    Run(Batch batch, QueueLease workspace) {
      this.batch = batch;
      this.workspace = workspace;
    }

    void all() {
      sendTables();
      int length = longestLaunch;
      while (start < batch.length()) {
        batch.checkpoint();
        count = Math.min(length, batch.length() - start);
        if (!totals.isEmpty() && (start > 0 || count < batch.length())) {
          count = Math.min(count, DeviceFold.branchLength(start, length));
        }
        if (launch()) {
          fold();
          start += count;
          length = Math.min(longestLaunch, 2 * count);
        } else if (count > 1) {
          length = Math.max(1, count / SHRINKING);
        } else {
          throw new FormulaException(
              ErrorKind.LIMIT,
              "the loops of one element need more than "
                  + work
                  + " operations, and a device cannot be interrupted; the setting lambdify."
                  + OpenClBackend.WORK.key()
                  + " raises this limit");
        }
      }
      for (int i = 0; i < totals.size(); i++) {
        int slot = reduced.get(i).slot();
        Array.set(batch.output(slot), batch.outputOffset(slot), totals.get(i).finish());
      }
    }

    private void fold() {
      for (int i = 0; i < totals.size(); i++) {
        int column = reduced.get(i).place().offset(capacity);
        totals.get(i).add(workspace, column, frame.end().offset(capacity), count);
      }
    }

    private void sendTables() {
      int tables = kernel.tables().size();
      tableOffsets[0] = BufferLayout.aligned((long) script.length * Long.BYTES);
      for (int slot = 0; slot < tables; slot++) {
        long bytes =
            (long) Math.max(1, batch.tableLength(slot))
                * BufferLayout.bytes(kernel.tables().get(slot));
        tableOffsets[slot + 1] = tableOffsets[slot] + BufferLayout.aligned(bytes);
      }
      workspace.tables().reserve(tableOffsets[tables]);
      sendTable(0, ElementType.I64, script, 0, script.length);
      for (int slot = 0; slot < tables; slot++) {
        sendTable(
            tableOffsets[slot],
            kernel.tables().get(slot),
            batch.table(slot),
            batch.tableOffset(slot),
            batch.tableLength(slot));
      }
    }

    private void sendTable(long at, ElementType type, Object array, int begin, int size) {
      int bytes = BufferLayout.bytes(type);
      for (long first = 0; first < size; first += TRANSFER_BYTES / bytes) {
        int length = (int) Math.min(TRANSFER_BYTES / bytes, size - first);
        int offset = begin + (int) first;
        workspace
            .tables()
            .write(
                at + first * bytes,
                length * bytes,
                memory -> new Transfers(type, memory).put(0, array, offset, 1, length));
      }
    }

    /** Computes the current elements, and tells whether their loops kept to their share. */
    private boolean launch() {
      capacity = (int) BufferLayout.aligned(count);
      int status = frame.status().offset(capacity);
      int failures = frame.failure(0).offset(capacity);
      int end = frame.end().offset(capacity);
      workspace.data().reserve(end + scratchPerElement * capacity);
      workspace.data().write(0, status + Integer.BYTES, this::send);
      function.launch(workspace, (count + width - 1) / width, count, capacity, work / count);
      int kept = reduced.isEmpty() ? failures : reduced.get(0).place().offset(capacity);
      int failedItem =
          workspace.data().read(status, kept - status, memory -> receive(memory, status));
      if (failedItem == BufferLayout.NO_ITEM) {
        return true;
      }
      long[] failure =
          workspace
              .data()
              .read(failures, end - failures, memory -> firstFailure(memory, failedItem));
      if (failure[0] == BufferLayout.OVER_BUDGET) {
        return false;
      }
      throw kernel.instructions().get((int) failure[0] - 1).failure(failure[1], failure[2]);
    }

    private void send(ByteBuffer memory) {
      for (int slot = 0; slot < kernel.tables().size(); slot++) {
        int entry = BufferLayout.tableEntry(slot).offset(capacity);
        memory
            .putLong(entry, tableOffsets[slot])
            .putLong(entry + Long.BYTES, batch.tableLength(slot));
      }
      for (BufferLayout.Column input : frame.inputs()) {
        int offset = batch.inputOffset(input.slot()) + (input.isUniform() ? 0 : start);
        new Transfers(input.type(), memory)
            .put(
                input.place().offset(capacity),
                batch.input(input.slot()),
                offset,
                1,
                input.isUniform() ? 1 : count);
      }
      memory.putInt(frame.status().offset(capacity), BufferLayout.NO_ITEM);
    }

    /** Returns the status, and takes the outputs if no item failed. */
    private int receive(ByteBuffer memory, int status) {
      int failedItem = memory.getInt(0);
      if (failedItem == BufferLayout.NO_ITEM) {
        for (BufferLayout.Column output : stored) {
          new Transfers(output.type(), memory)
              .get(
                  output.place().offset(capacity) - status,
                  batch.output(output.slot()),
                  batch.outputOffset(output.slot()) + start,
                  1,
                  count);
        }
      }
      return failedItem;
    }

    /** Returns the failure of an item's first failed lane, and its two numbers. */
    private long[] firstFailure(ByteBuffer memory, int item) {
      int at = item * width * Long.BYTES;
      while (memory.getLong(at) == 0) {
        at += Long.BYTES;
      }
      int column = capacity * Long.BYTES;
      return new long[] {
        memory.getLong(at), memory.getLong(at + column), memory.getLong(at + 2 * column)
      };
    }
  }
}
