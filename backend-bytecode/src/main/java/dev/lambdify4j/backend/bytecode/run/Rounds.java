package dev.lambdify4j.backend.bytecode.run;

import dev.lambdify4j.backend.bytecode.code.Access;
import dev.lambdify4j.backend.bytecode.code.Routine;
import dev.lambdify4j.backend.bytecode.lane.Kind;

/** A loop, each round of which runs over a block of elements. */
public final class Rounds {
  private final BlockOperator body;
  private final int[] carried;
  private final int[] next;
  private final long cost;

  /** Takes a body that reads some slots, and leaves their successors in others. */
  public Rounds(BlockOperator body, int[] carried, int[] next, long cost) {
    this.body = body;
    this.carried = carried;
    this.next = next;
    this.cost = cost;
  }

  private void runOne(BlockFrame frame, int count) {
    body.run(frame, count);
    frame.swap(carried, next);
    frame.charge(cost * (count + Routine.CHUNK));
  }

  /** Returns the loop whose bounds and index are uniform, and at these positions in their slab. */
  public BlockOperator between(int fromPosition, int toPosition, int indexPosition) {
    int slab = Access.slabOf(Kind.LONG);
    return (frame, count) -> {
      long[] uniforms = (long[]) frame.arrays[slab];
      long index = uniforms[fromPosition];
      long last = uniforms[toPosition];
      for (boolean more = index <= last; more; more = index++ < last) {
        uniforms[indexPosition] = index;
        runOne(frame, count);
      }
    };
  }

  /**
   * Returns the loop in which each element has bounds of its own, and carries its index. The
   * unfinished elements run compacted until the next of them finishes.
   *
   * @param exitSlot holds the carried truth that ends an element's loop early, or is negative
   */
  public BlockOperator eachBetween(int fromSlot, int toSlot, int exitSlot, Compaction compaction) {
    int[] changed = compaction.indicesOf(carried);
    return (frame, count) -> {
      Bounds bounds = new Bounds(frame, fromSlot, toSlot);
      int[] selection = compaction.selection(frame);
      int active = 0;
      for (int element = 0; element < count; element++) {
        selection[active] = element;
        active += bounds.areEmpty(element) ? 0 : 1;
      }
      // Rounds count without a sign, since bounds may span more than a long holds.
      long round = -1;
      while (active > 0) {
        long lastRound = bounds.shortestSpan(selection, active);
        // Until one finishes, the elements run where they lie.
        boolean moves = active < count;
        if (moves) {
          compaction.narrow(frame, active);
        }
        do {
          runOne(frame, active);
        } while (++round != lastRound && !anyHolds(frame, exitSlot, active));
        if (moves) {
          compaction.writeBack(frame, changed, active);
          compaction.widen(frame);
        }
        int unfinished = 0;
        for (int i = 0; i < active; i++) {
          int element = selection[i];
          selection[unfinished] = element;
          unfinished += bounds.span(element) == round || holds(frame, exitSlot, element) ? 0 : 1;
        }
        active = unfinished;
      }
    };
  }

  private static boolean anyHolds(BlockFrame frame, int slot, int count) {
    for (int element = 0; slot >= 0 && element < count; element++) {
      if (holds(frame, slot, element)) {
        return true;
      }
    }
    return false;
  }

  private static boolean holds(BlockFrame frame, int slot, int element) {
    if (slot < 0) {
      return false;
    }
    Object mask = frame.arrays[slot];
    int at = frame.offsets[slot] + element;
    return (mask instanceof double[] wide ? wide[at] : ((float[]) mask)[at]) != 0;
  }

  /** The first and last index of each element. */
  private static final class Bounds {
    private final long[] firsts;
    private final long[] lasts;
    private final int from;
    private final int to;

    Bounds(BlockFrame frame, int fromSlot, int toSlot) {
      firsts = (long[]) frame.arrays[fromSlot];
      lasts = (long[]) frame.arrays[toSlot];
      from = frame.offsets[fromSlot];
      to = frame.offsets[toSlot];
    }

    boolean areEmpty(int element) {
      return firsts[from + element] > lasts[to + element];
    }

    long span(int element) {
      return lasts[to + element] - firsts[from + element];
    }

    long shortestSpan(int[] selection, int active) {
      long shortest = -1;
      for (int i = 0; i < active; i++) {
        long span = span(selection[i]);
        shortest = Long.compareUnsigned(span, shortest) < 0 ? span : shortest;
      }
      return shortest;
    }
  }
}
