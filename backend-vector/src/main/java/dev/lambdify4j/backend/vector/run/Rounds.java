package dev.lambdify4j.backend.vector.run;

import dev.lambdify4j.backend.vector.code.Access;
import dev.lambdify4j.backend.vector.code.Routine;
import dev.lambdify4j.backend.vector.lane.Kind;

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

  private void runOne(VectorFrame frame, int count) {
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
   */
  public BlockOperator eachBetween(int fromSlot, int toSlot, Compaction compaction) {
    int[] changed = compaction.indicesOf(carried);
    return (frame, count) -> {
      Bounds bounds =
          new Bounds(
              (long[]) frame.arrays[fromSlot], frame.offsets[fromSlot], frame.offsets[toSlot]);
      int[] selection = compaction.selection(frame);
      int active = 0;
      for (int element = 0; element < count; element++) {
        selection[active] = element;
        active += bounds.areEmpty(element) ? 0 : 1;
      }
      // Rounds count without a sign, since bounds may span more than a long holds.
      long round = 0;
      while (active > 0) {
        long lastRound = bounds.shortestSpan(selection, active);
        compaction.narrow(frame, active);
        do {
          runOne(frame, active);
        } while (round++ != lastRound);
        compaction.writeBack(frame, changed, active);
        compaction.widen(frame);
        int unfinished = 0;
        for (int i = 0; i < active; i++) {
          int element = selection[i];
          selection[unfinished] = element;
          unfinished += bounds.span(element) != lastRound ? 1 : 0;
        }
        active = unfinished;
      }
    };
  }

  /** The first and last index of each element, in two blocks of a slab. */
  private static final class Bounds {
    private final long[] slab;
    private final int from;
    private final int to;

    Bounds(long[] slab, int from, int to) {
      this.slab = slab;
      this.from = from;
      this.to = to;
    }

    boolean areEmpty(int element) {
      return slab[from + element] > slab[to + element];
    }

    long span(int element) {
      return slab[to + element] - slab[from + element];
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
