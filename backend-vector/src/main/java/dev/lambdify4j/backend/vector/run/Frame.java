package dev.lambdify4j.backend.vector.run;

import static java.util.Objects.requireNonNull;

import dev.lambdify4j.backend.vector.code.Routine;
import dev.lambdify4j.spi.Batch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The memory of one run: an array and an offset for each slot. One thread has it at a time. */
public final class Frame {
  /** In additions, so a fraction of a millisecond. */
  private static final long WORK_BETWEEN_CHECKPOINTS = 1 << 20;

  private static final int ELEMENTS_PER_PAGE = 4096 / Double.BYTES;

  final Object[] arrays;
  final int[] offsets;
  private final FrameLayout layout;
  private final int blockLength;
  private final List<int[]> selections = new ArrayList<>();
  private final @Nullable Object[] tailBuffers;
  private @Nullable Batch batch;
  private long work;

  Frame(FrameLayout layout, int blockLength) {
    this.layout = layout;
    this.blockLength = blockLength;
    arrays = layout.newArrays(blockLength);
    offsets = new int[arrays.length];
    tailBuffers = new Object[layout.ports.size()];
  }

  void bind(Batch bound) {
    batch = bound;
    for (int port = 0; port < layout.ports.size(); port++) {
      arrays[port] = arrayOf(bound, port);
      offsets[port] = offsetOf(bound, port);
    }
    for (int table = 0; table < layout.tables; table++) {
      int slot = layout.tableSlot(table);
      arrays[slot] = bound.table(table);
      offsets[slot] = bound.tableOffset(table);
      offsets[slot + 1] = bound.tableLength(table);
    }
  }

  private Object arrayOf(Batch bound, int port) {
    return port < layout.inputs ? bound.input(port) : bound.output(port - layout.inputs);
  }

  private int offsetOf(Batch bound, int port) {
    return port < layout.inputs
        ? bound.inputOffset(port)
        : bound.outputOffset(port - layout.inputs);
  }

  /** Lets go of the caller's arrays. */
  void unbind() {
    batch = null;
    Arrays.fill(arrays, 0, layout.tableSlot(layout.tables), null);
  }

  /**
   * Reads one element from each page ahead. A stage has few loads in flight, and would wait for
   * each page's address alone; here those waits overlap.
   */
  void touchPages(int elements) {
    long sum = 0;
    for (int port : layout.varyingPorts) {
      for (int ahead = ELEMENTS_PER_PAGE; ahead < elements; ahead += ELEMENTS_PER_PAGE) {
        if (arrays[port] instanceof double[] doubles) {
          sum += Double.doubleToRawLongBits(doubles[offsets[port] + ahead]);
        } else if (arrays[port] instanceof float[] floats) {
          sum += Float.floatToRawIntBits(floats[offsets[port] + ahead]);
        }
      }
    }
    // C2 would drop the loads if nothing used them.
    work += sum & 1;
  }

  void advance(int elements) {
    for (int port : layout.varyingPorts) {
      offsets[port] += elements;
    }
  }

  /** Runs the last few elements in buffers that have room for a whole vector. */
  void runPadded(Step body, int start, int count) {
    Batch bound = requireNonNull(batch);
    for (int port : layout.varyingPorts) {
      Object buffer = tailBuffers[port];
      if (buffer == null) {
        buffer = layout.ports.get(port).newArray(Routine.CHUNK);
        tailBuffers[port] = buffer;
      }
      if (port < layout.inputs) {
        System.arraycopy(arrays[port], offsets[port], buffer, 0, count);
      }
      arrays[port] = buffer;
      offsets[port] = 0;
    }
    body.run(this, count);
    for (int port = layout.inputs; port < layout.ports.size(); port++) {
      System.arraycopy(arrays[port], 0, arrayOf(bound, port), offsetOf(bound, port) + start, count);
    }
  }

  /** Returns room for the indices of the elements that a region at some depth has selected. */
  int[] selection(int depth) {
    while (selections.size() <= depth) {
      selections.add(new int[blockLength]);
    }
    return selections.get(depth);
  }

  void swap(int[] slots, int[] others) {
    for (int i = 0; i < slots.length; i++) {
      Object array = arrays[slots[i]];
      arrays[slots[i]] = arrays[others[i]];
      arrays[others[i]] = array;
      int offset = offsets[slots[i]];
      offsets[slots[i]] = offsets[others[i]];
      offsets[others[i]] = offset;
    }
  }

  /** Counts work, and lets the caller stop the run when there has been enough. */
  void charge(long additions) {
    work += additions;
    if (work > WORK_BETWEEN_CHECKPOINTS) {
      work = 0;
      requireNonNull(batch).checkpoint();
    }
  }
}
