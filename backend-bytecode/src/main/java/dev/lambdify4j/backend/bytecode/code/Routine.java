package dev.lambdify4j.backend.bytecode.code;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The code for stages of one shape. Thread-safe. */
public final class Routine {
  /** The elements that one flag stands for, and the most lanes that a vector has. */
  public static final int CHUNK = 16;

  /** The most elements in one run, for which a long has flags. */
  public static final int LONGEST_RUN = CHUNK * Long.SIZE;

  private static final int OBJECT_HEADER_BYTES = 16;
  private static final int MOST_IDLE_CALLS = 39;

  /** With 2, C2 learns that the loop is short, and its code is a quarter slower. */
  private static final int REHEARSED_VECTORS = 32;

  private static final Object[] NO_ARRAYS = {};
  private static final int[] NO_PLACES = {};

  private final Shape shape;
  private volatile StageCode code;
  private int idleCalls;
  private volatile @Nullable StageCode rescuer;
  private volatile boolean warm;

  Routine(Shape shape) {
    this.shape = shape;
    code = shape.writer().write(shape, 0);
    warm = shape.bits() == 0;
  }

  /** Computes some elements, and returns a bit for each chunk in which a lane was flagged. */
  public long run(Object[] arrays, int[] offsets, int[] places, int count) {
    return code.run(arrays, offsets, places, 0, count);
  }

  /** Computes the flagged chunks again in scalar code, where other lanes get the same bits. */
  public void rescue(Object[] arrays, int[] offsets, int[] places, int count, long flags) {
    StageCode scalar = rescuer;
    if (scalar == null) {
      scalar = StageWriter.PLAIN.write(shape, 0);
      rescuer = scalar;
    }
    for (long left = flags; left != 0; left &= left - 1) {
      int from = CHUNK * Long.numberOfTrailingZeros(left);
      scalar.run(arrays, offsets, places, from, Math.min(count, from + CHUNK));
    }
  }

  /** Tells whether this was seen to run without allocating. */
  public boolean isWarm() {
    return warm;
  }

  /**
   * Writes the vector code anew, unless that has been tried often enough. C2 inlines calls at once
   * until a method has some size, and the rest later. JDK 17 boxes in a store that passes this
   * size, so the new code has it pass earlier. Only one thread may call this.
   */
  public boolean rewrite() {
    if (idleCalls >= MOST_IDLE_CALLS) {
      return false;
    }
    idleCalls = 3 * idleCalls + 3;
    code = shape.writer().write(shape, idleCalls);
    return true;
  }

  public void markWarm() {
    warm = true;
  }

  /** Returns about the least that a rehearsal allocates while each of its vectors is an object. */
  public long boxedBytesPerRehearsal() {
    long vectors = (long) REHEARSED_VECTORS * shape.lines().size();
    return vectors * (OBJECT_HEADER_BYTES + shape.bits() / Byte.SIZE);
  }

  /** Makes a call that counts towards the code's compilation, and does nothing else. */
  public void runEmpty() {
    code.run(NO_ARRAYS, NO_PLACES, NO_PLACES, 0, 0);
  }

  /** Returns a run of some vectors on zeros. Vector code has no effects, and no branch to miss. */
  public Runnable rehearsal() {
    List<Line> lines = shape.lines();
    int count = REHEARSED_VECTORS * shape.bits() / lines.get(0).kind().width();
    int[] places = new int[lines.size()];
    int[] lengths = new int[Access.SLABS.size()];
    for (Line line : lines) {
      if (line.attribute() instanceof Access access) {
        // A slab stands in for every array of its kind.
        int slab = Access.slabOf(line.kind());
        int start = line.has(Access.Form.FIXED) ? access.place() * shape.blockLength() : 0;
        lengths[slab] = Math.max(lengths[slab], start + access.distance() + count * access.step());
        if (line.has(Access.Form.MOVING)) {
          places[access.place()] = slab;
        }
      }
    }
    Object[] arrays = new Object[lengths.length];
    Arrays.setAll(arrays, slab -> Access.SLABS.get(slab).newArray(lengths[slab]));
    int[] offsets = new int[arrays.length];
    return () -> code.run(arrays, offsets, places, 0, count);
  }
}
