package dev.lambdify4j.backend.bytecode.run;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Narrows a frame to selected elements, so that the same stages run on them alone. */
public final class Compaction {
  private final int[] imports;
  private final int[] spares;
  private final int depth;

  /**
   * Prepares a region.
   *
   * @param imports the slots of the varying values that it reads from outside
   * @param spares an unused slot for each of them
   * @param depth the number of compactions around this one
   */
  public Compaction(int[] imports, int[] spares, int depth) {
    this.imports = imports;
    this.spares = spares;
    this.depth = depth;
  }

  int importCount() {
    return imports.length;
  }

  void shiftImports(BlockFrame frame, int elements) {
    for (int slot : imports) {
      frame.offsets[slot] += elements;
    }
  }

  /** Returns where the caller lists the selected elements, in rising order. */
  int[] selection(BlockFrame frame) {
    return frame.selection(depth);
  }

  /** Puts the selected elements first in the imports' slots, and the originals in the spares. */
  void narrow(BlockFrame frame, int count) {
    int[] selection = selection(frame);
    for (int i = 0; i < imports.length; i++) {
      gather(frame, imports[i], selection, count, spares[i]);
    }
    frame.swap(imports, spares);
  }

  /** Puts the originals back. */
  void widen(BlockFrame frame) {
    frame.swap(imports, spares);
  }

  /** Moves the first elements of a slot that the region computed to their selected places. */
  void spread(BlockFrame frame, int slot, int count) {
    scatter(frame, slot, selection(frame), count, slot);
  }

  /** Writes the imports that the region changed into their originals, before those are put back. */
  void writeBack(BlockFrame frame, int[] changed, int count) {
    for (int i : changed) {
      scatter(frame, imports[i], selection(frame), count, spares[i]);
    }
  }

  /** Returns where among the imports some slots are. */
  int[] indicesOf(int[] slots) {
    Map<Integer, Integer> indices = new HashMap<>();
    for (int i = 0; i < imports.length; i++) {
      indices.put(imports[i], i);
    }
    return Arrays.stream(slots).map(slot -> requireNonNull(indices.get(slot))).toArray();
  }

  private static void gather(
      BlockFrame frame, int sourceSlot, int[] selection, int count, int targetSlot) {
    Object source = frame.arrays[sourceSlot];
    Object target = frame.arrays[targetSlot];
    int read = frame.offsets[sourceSlot];
    int written = frame.offsets[targetSlot];
    if (source instanceof double[] from && target instanceof double[] to) {
      for (int i = 0; i < count; i++) {
        to[written + i] = from[read + selection[i]];
      }
    } else if (source instanceof float[] from && target instanceof float[] to) {
      for (int i = 0; i < count; i++) {
        to[written + i] = from[read + selection[i]];
      }
    } else if (source instanceof long[] from && target instanceof long[] to) {
      for (int i = 0; i < count; i++) {
        to[written + i] = from[read + selection[i]];
      }
    } else {
      for (int i = 0; i < count; i++) {
        System.arraycopy(source, read + selection[i], target, written + i, 1);
      }
    }
  }

  /** Goes downward, so that source and target may be one slot. */
  private static void scatter(
      BlockFrame frame, int sourceSlot, int[] selection, int count, int targetSlot) {
    Object source = frame.arrays[sourceSlot];
    Object target = frame.arrays[targetSlot];
    int read = frame.offsets[sourceSlot];
    int written = frame.offsets[targetSlot];
    if (source instanceof double[] from && target instanceof double[] to) {
      for (int i = count - 1; i >= 0; i--) {
        to[written + selection[i]] = from[read + i];
      }
    } else if (source instanceof float[] from && target instanceof float[] to) {
      for (int i = count - 1; i >= 0; i--) {
        to[written + selection[i]] = from[read + i];
      }
    } else if (source instanceof long[] from && target instanceof long[] to) {
      for (int i = count - 1; i >= 0; i--) {
        to[written + selection[i]] = from[read + i];
      }
    } else {
      for (int i = count - 1; i >= 0; i--) {
        System.arraycopy(source, read + i, target, written + selection[i], 1);
      }
    }
  }
}
