package dev.lambdify4j.backend.bytecode.run;

import dev.lambdify4j.backend.bytecode.code.Access;
import dev.lambdify4j.backend.bytecode.code.Routine;
import dev.lambdify4j.backend.bytecode.lane.Kind;
import org.jspecify.annotations.Nullable;

/** A guarded block: skipped, run for every element, or run for those that take it alone. */
public final class Branch implements BlockOperator {
  /** What it costs, in vectorised additions, to look at one element's guard. */
  private static final long SCAN_COST = 16;

  /** What it costs to move one element into or out of a compacted block. */
  private static final long MOVE_COST = 16;

  /** How much longer typical work takes in plain loops than in vector code. */
  private static final long PLAIN_LOOP_SLOWDOWN = 3;

  private static final int SAMPLES = 6;

  /** The lanes of the widest vector of doubles. */
  private static final int PADDING = 8;

  /**
   * A condition.
   *
   * @param slot holds it for each element
   * @param test flags the chunks in which it holds somewhere; null in plain loops, where that would
   *     cost as much as a scan
   */
  public record Guard(int slot, @Nullable BoundStage test) {}

  private final Guard guard;
  private final Compaction compaction;
  private final BlockOperator body;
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
      Guard guard,
      Compaction compaction,
      BlockOperator body,
      int[] exports,
      boolean hasEffects,
      long cost) {
    this.guard = guard;
    this.compaction = compaction;
    this.body = body;
    this.exports = exports;
    this.hasEffects = hasEffects;
    this.cost = cost;
    long moveCost = guard.test() == null ? MOVE_COST / PLAIN_LOOP_SLOWDOWN : MOVE_COST;
    compactedCost = cost + moveCost * (compaction.importCount() + exports.length);
  }

  /** Returns a branch on a uniform guard, which is at a position in the slab of its kind. */
  public static BlockOperator uniform(Kind kind, int position, BlockOperator body) {
    int slab = Access.slabOf(kind);
    return (frame, count) -> {
      Object masks = frame.arrays[slab];
      double mask = masks instanceof double[] wide ? wide[position] : ((float[]) masks)[position];
      if (mask != 0) {
        body.run(frame, count);
      }
    };
  }

  @Override
  public void run(BlockFrame frame, int all) {
    BoundStage test = guard.test();
    if (test == null) {
      runScanned(frame, -1L >>> (Long.SIZE - 1 - (all - 1) / Routine.CHUNK), all);
      return;
    }
    long flags = test.flags(frame, all);
    if (flags == 0) {
      return;
    }
    // No element after the last flagged chunk takes the branch.
    int count = Math.min(all, Routine.CHUNK * (Long.SIZE - Long.numberOfLeadingZeros(flags)));
    // Where few chunks are empty, many elements of each take the branch.
    long flagged = Math.min(count, (long) Routine.CHUNK * Long.bitCount(flags));
    long expected = flagged * flagged / count / 4;
    int first = Routine.CHUNK * Long.numberOfTrailingZeros(flags);
    if (!hasEffects
        && (flagged * SCAN_COST + expected * compactedCost >= (count - first) * cost
            || holdsAtSamples(frame, first, count))) {
      shift(frame, first);
      body.run(frame, count - first);
      shift(frame, -first);
      return;
    }
    runScanned(frame, flags, count);
  }

  private void runScanned(BlockFrame frame, long flags, int count) {
    int taken = select(frame, flags, count);
    if (taken > 0 && compaction.selection(frame)[taken - 1] == taken - 1) {
      body.run(frame, taken);
    } else if (!hasEffects && taken * compactedCost >= count * cost) {
      body.run(frame, count);
    } else if (taken > 0) {
      compaction.narrow(frame, taken);
      // Stale values fill the last vector, which costs less than a scalar tail.
      body.run(frame, hasEffects ? taken : Math.min(count, (taken + PADDING - 1) & -PADDING));
      compaction.widen(frame);
      for (int export : exports) {
        compaction.spread(frame, export, taken);
      }
    }
  }

  /** Tells whether the guard seems to hold all through a range, which makes a scan a waste. */
  private boolean holdsAtSamples(BlockFrame frame, int from, int to) {
    Object mask = frame.arrays[guard.slot()];
    for (int sample = 1; sample <= SAMPLES; sample++) {
      int at = frame.offsets[guard.slot()] + from + (to - from) * sample / (SAMPLES + 1);
      double truth = mask instanceof double[] wide ? wide[at] : ((float[]) mask)[at];
      if (truth == 0) {
        return false;
      }
    }
    return true;
  }

  /** Makes the body start at another element. Its own scratch may start anywhere. */
  private void shift(BlockFrame frame, int elements) {
    if (elements != 0) {
      compaction.shiftImports(frame, elements);
      for (int export : exports) {
        frame.offsets[export] += elements;
      }
    }
  }

  /** Lists the elements whose guard holds. It adds instead of branching on data. */
  private int select(BlockFrame frame, long flags, int count) {
    Object mask = frame.arrays[guard.slot()];
    int offset = frame.offsets[guard.slot()];
    int[] selection = compaction.selection(frame);
    int taken = 0;
    for (long left = flags; left != 0; left &= left - 1) {
      int from = Routine.CHUNK * Long.numberOfTrailingZeros(left);
      int to = Math.min(count, from + Routine.CHUNK);
      if (mask instanceof double[] wide) {
        for (int i = from; i < to; i++) {
          selection[taken] = i;
          taken += (int) (-(Double.doubleToRawLongBits(wide[offset + i]) & Long.MAX_VALUE) >>> 63);
        }
      } else if (mask instanceof float[] narrow) {
        for (int i = from; i < to; i++) {
          selection[taken] = i;
          taken += -(Float.floatToRawIntBits(narrow[offset + i]) & Integer.MAX_VALUE) >>> 31;
        }
      }
    }
    return taken;
  }
}
