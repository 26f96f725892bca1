package dev.lambdify4j.backend.vector.run;

import dev.lambdify4j.backend.vector.code.Routine;

/** A loop, each round of which runs over a block of elements. */
public final class Rounds {
  private final Step body;
  private final int[] carried;
  private final int[] next;
  private final long cost;

  /** Takes a body that reads some slots, and leaves their successors in others. */
  public Rounds(Step body, int[] carried, int[] next, long cost) {
    this.body = body;
    this.carried = carried;
    this.next = next;
    this.cost = cost;
  }

  private void runOne(Frame frame, int count) {
    body.run(frame, count);
    frame.swap(carried, next);
    frame.charge(cost * (count + Routine.CHUNK));
  }

  /** Returns the loop whose bounds and index are in uniform slots. */
  public Step between(int fromSlot, int toSlot, int indexSlot) {
    return (frame, count) -> {
      long index = ((long[]) frame.arrays[fromSlot])[frame.offsets[fromSlot]];
      long last = ((long[]) frame.arrays[toSlot])[frame.offsets[toSlot]];
      for (boolean more = index <= last; more; more = index++ < last) {
        ((long[]) frame.arrays[indexSlot])[0] = index;
        runOne(frame, count);
      }
    };
  }

  /**
   * Returns the loop in which each element has bounds of its own, and carries its index. The
   * unfinished elements run compacted until the next of them finishes.
   */
  public Step eachBetween(int fromSlot, int toSlot, Compaction compaction) {
    int[] changed = compaction.indicesOf(carried);
    return (frame, count) -> {
      long[] from = (long[]) frame.arrays[fromSlot];
      long[] to = (long[]) frame.arrays[toSlot];
      int[] selection = compaction.selection(frame);
      int active = 0;
      for (int element = 0; element < count; element++) {
        selection[active] = element;
        active += from[element] <= to[element] ? 1 : 0;
      }
      // Rounds count without a sign, since bounds may span more than a long holds.
      long round = 0;
      while (active > 0) {
        long lastRound = shortestSpan(from, to, selection, active);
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
          unfinished += to[element] - from[element] != lastRound ? 1 : 0;
        }
        active = unfinished;
      }
    };
  }

  private static long shortestSpan(long[] from, long[] to, int[] selection, int active) {
    long shortest = -1;
    for (int i = 0; i < active; i++) {
      long span = to[selection[i]] - from[selection[i]];
      shortest = Long.compareUnsigned(span, shortest) < 0 ? span : shortest;
    }
    return shortest;
  }
}
