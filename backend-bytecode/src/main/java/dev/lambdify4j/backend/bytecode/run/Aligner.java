package dev.lambdify4j.backend.bytecode.run;

import dev.lambdify4j.backend.bytecode.code.Access;
import dev.lambdify4j.backend.bytecode.code.Routine;
import dev.lambdify4j.backend.bytecode.code.RoutineCache;
import dev.lambdify4j.backend.bytecode.code.StageDraft;
import dev.lambdify4j.backend.bytecode.code.StageWriter;
import dev.lambdify4j.backend.bytecode.lane.Builder;
import dev.lambdify4j.backend.bytecode.lane.Kind;
import dev.lambdify4j.backend.bytecode.lane.LaneValue;
import dev.lambdify4j.backend.bytecode.lane.Primitive;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.LongSupplier;

/**
 * Finds where in a slab vectors do not straddle cache lines, which halves the cost of a load or a
 * store. Java tells no array's address, so this times a short copy from each possible start.
 */
public final class Aligner {
  private static final int COPIED = 256;

  /** The elements that it overwrites, past the start that it tries. */
  static final int ROOM = 2 * COPIED;

  private static final int COPIES = 4;
  private static final int[] NO_PLACES = {};

  private final Kind kind;
  private final int lanes;
  private final Routine copy;

  private Aligner(Kind kind, StageWriter writer, RoutineCache routines) {
    this.kind = kind;
    lanes = writer.bits() / kind.width();
    Builder builder = new Builder();
    LaneValue source = builder.source(Primitive.INPUT, kind, false, 0);
    LaneValue copied = builder.varying(Primitive.OUTPUT, kind, List.of(source), 1);
    StageDraft draft =
        new StageDraft(value -> Access.of(Access.Form.FIXED, (Integer) value.attribute()));
    draft.compute(copied);
    draft.write(copied);
    copy = routines.of(draft, writer, COPIED);
  }

  /** Returns one for each slab that has blocks of vectors. */
  public static List<Aligner> allFor(
      FrameLayout layout, StageWriter writer, RoutineCache routines) {
    return Access.SLABS.stream()
        .filter(
            kind ->
                writer.bits() > 0 && kind != Kind.BOOLEAN && layout.blocks[Access.slabOf(kind)] > 0)
        .map(kind -> new Aligner(kind, writer, routines))
        .toList();
  }

  int slab() {
    return Access.slabOf(kind);
  }

  /** Returns the best start for the slab's blocks, and leaves its offset as it was. */
  int bestStart(BlockFrame frame) {
    int slab = slab();
    int current = frame.offsets[slab];
    int best =
        fastest(
            kind,
            current & -Routine.CHUNK,
            lanes,
            System::nanoTime,
            start -> {
              frame.offsets[slab] = start;
              copy.run(frame.arrays, frame.offsets, NO_PLACES, COPIED);
            });
    frame.offsets[slab] = current;
    return best;
  }

  /** Returns the start, among some from the first on, at which a trial takes the least time. */
  static int fastest(Kind kind, int first, int starts, LongSupplier clock, IntConsumer trial) {
    int best = first;
    long leastNanos = Long.MAX_VALUE;
    // Arrays start at multiples of 8 bytes.
    for (int start = first; start < first + starts; start += Long.SIZE / kind.width()) {
      trial.accept(start);
      long before = clock.getAsLong();
      for (int i = 0; i < COPIES; i++) {
        trial.accept(start);
      }
      long nanos = clock.getAsLong() - before;
      if (nanos < leastNanos) {
        leastNanos = nanos;
        best = start;
      }
    }
    return best;
  }
}
