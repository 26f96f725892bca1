package dev.lambdify4j.backend.vector.run;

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

  /** Returns where the caller lists the selected elements, in rising order. */
  int[] selection(Frame frame) {
    return frame.selection(depth);
  }

  /** Puts the selected elements first in the imports' slots, and the originals in the spares. */
  void narrow(Frame frame, int count) {
    int[] selection = selection(frame);
    for (int i = 0; i < imports.length; i++) {
      gather(
          frame.arrays[imports[i]],
          frame.offsets[imports[i]],
          selection,
          count,
          frame.arrays[spares[i]]);
    }
    frame.swap(imports, spares);
  }

  /** Puts the originals back. */
  void widen(Frame frame) {
    frame.swap(imports, spares);
  }

  /** Moves the first elements of a slot that the region computed to their selected places. */
  void spread(Frame frame, int slot, int count) {
    scatter(frame.arrays[slot], selection(frame), count, frame.arrays[slot]);
  }

  /** Writes the imports that the region changed into their originals, before those are put back. */
  void writeBack(Frame frame, int[] changed, int count) {
    for (int i : changed) {
      scatter(frame.arrays[imports[i]], selection(frame), count, frame.arrays[spares[i]]);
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

  private static void gather(Object source, int offset, int[] selection, int count, Object target) {
    if (source instanceof double[] from && target instanceof double[] to) {
      for (int i = 0; i < count; i++) {
        to[i] = from[offset + selection[i]];
      }
    } else if (source instanceof float[] from && target instanceof float[] to) {
      for (int i = 0; i < count; i++) {
        to[i] = from[offset + selection[i]];
      }
    } else if (source instanceof long[] from && target instanceof long[] to) {
      for (int i = 0; i < count; i++) {
        to[i] = from[offset + selection[i]];
      }
    } else {
      for (int i = 0; i < count; i++) {
        System.arraycopy(source, offset + selection[i], target, i, 1);
      }
    }
  }

  /** Goes downward, so that source and target may be one array. */
  private static void scatter(Object source, int[] selection, int count, Object target) {
    if (source instanceof double[] from && target instanceof double[] to) {
      for (int i = count - 1; i >= 0; i--) {
        to[selection[i]] = from[i];
      }
    } else if (source instanceof float[] from && target instanceof float[] to) {
      for (int i = count - 1; i >= 0; i--) {
        to[selection[i]] = from[i];
      }
    } else if (source instanceof long[] from && target instanceof long[] to) {
      for (int i = count - 1; i >= 0; i--) {
        to[selection[i]] = from[i];
      }
    } else {
      for (int i = count - 1; i >= 0; i--) {
        System.arraycopy(source, i, target, selection[i], 1);
      }
    }
  }
}
