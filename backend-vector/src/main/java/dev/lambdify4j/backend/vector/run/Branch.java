package dev.lambdify4j.backend.vector.run;

import dev.lambdify4j.backend.vector.code.Routine;

/** A guarded block: skipped, run for every element, or run for those that take it alone. */
public final class Branch implements Step {
  /** What it costs, in vectorised additions, to look at one element's guard. */
  private static final long SCAN_COST = 16;

  /** What it costs to move one element into or out of a compacted block. */
  private static final long MOVE_COST = 16;

  /**
   * A condition.
   *
   * @param slot holds it for each element
   * @param test flags the chunks in which it holds somewhere
   */
  public record Guard(int slot, Stage test) {}

  private final Guard guard;
  private final Compaction compaction;
  private final Step body;
  private final int[] exports;
  private final boolean hasEffects;
  private final long cost;
  private final long compactedCost;

  /**
   * Makes a branch on a varying guard.
   *
   * @param exports the slots of the varying values that the body computes for later steps
   */
  public Branch(
      Guard guard, Compaction compaction, Step body, int[] exports, boolean hasEffects, long cost) {
    this.guard = guard;
    this.compaction = compaction;
    this.body = body;
    this.exports = exports;
    this.hasEffects = hasEffects;
    this.cost = cost;
    compactedCost = cost + MOVE_COST * (compaction.importCount() + exports.length);
  }

  /** Returns a branch on a uniform guard. */
  public static Step uniform(int guardSlot, Step body) {
    return (frame, count) -> {
      Object mask = frame.arrays[guardSlot];
      double first = mask instanceof double[] wide ? wide[0] : ((float[]) mask)[0];
      if (first != 0) {
        body.run(frame, count);
      }
    };
  }

  @Override
  public void run(Frame frame, int count) {
    long flags = guard.test().flags(frame, count);
    if (flags == 0) {
      return;
    }
    // Where few chunks are empty, many elements of each take the branch.
    long flagged = Math.min(count, (long) Routine.CHUNK * Long.bitCount(flags));
    long expected = flagged * flagged / count / 4;
    if (!hasEffects && flagged * SCAN_COST + expected * compactedCost >= count * cost) {
      body.run(frame, count);
      return;
    }
    int taken = select(frame.arrays[guard.slot()], flags, count, compaction.selection(frame));
    if (taken == count || (!hasEffects && taken * compactedCost >= count * cost)) {
      body.run(frame, count);
    } else if (taken > 0) {
      compaction.narrow(frame, taken);
      body.run(frame, taken);
      compaction.widen(frame);
      for (int export : exports) {
        compaction.spread(frame, export, taken);
      }
    }
  }

  /** Lists the elements whose guard holds. It adds instead of branching on data. */
  private static int select(Object mask, long flags, int count, int[] selection) {
    int taken = 0;
    for (long left = flags; left != 0; left &= left - 1) {
      int from = Routine.CHUNK * Long.numberOfTrailingZeros(left);
      int to = Math.min(count, from + Routine.CHUNK);
      if (mask instanceof double[] wide) {
        for (int i = from; i < to; i++) {
          selection[taken] = i;
          taken += (int) (-(Double.doubleToRawLongBits(wide[i]) & Long.MAX_VALUE) >>> 63);
        }
      } else if (mask instanceof float[] narrow) {
        for (int i = from; i < to; i++) {
          selection[taken] = i;
          taken += -(Float.floatToRawIntBits(narrow[i]) & Integer.MAX_VALUE) >>> 31;
        }
      }
    }
    return taken;
  }
}
