package dev.lambdify4j.backend.vector.code;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The code for stages of one shape. Thread-safe. */
public final class Routine {
  /** The elements that one flag stands for, and the most lanes that a vector has. */
  public static final int CHUNK = 16;

  /** The most elements in one run, for which a long has flags. */
  public static final int LONGEST_RUN = CHUNK * Long.SIZE;

  private static final int OBJECT_HEADER_BYTES = 16;

  private final Shape shape;
  private final StageCode code;
  private volatile @Nullable StageCode rescuer;
  private volatile boolean warm;

  Routine(Shape shape) {
    this.shape = shape;
    code = shape.bits() == 0 ? ScalarStage.write(shape.lines()) : VectorStage.write(shape);
    warm = shape.bits() == 0;
  }

  /** Computes some elements, and returns a bit for each chunk in which a lane was flagged. */
  public long run(Object[] arrays, int[] offsets, int[] slots, int count) {
    return code.run(arrays, offsets, slots, 0, count);
  }

  /** Computes the flagged chunks again in scalar code, where other lanes get the same bits. */
  public void rescue(Object[] arrays, int[] offsets, int[] slots, int count, long flags) {
    StageCode scalar = rescuer;
    if (scalar == null) {
      scalar = ScalarStage.write(shape.lines());
      rescuer = scalar;
    }
    for (long left = flags; left != 0; left &= left - 1) {
      int from = CHUNK * Long.numberOfTrailingZeros(left);
      scalar.run(arrays, offsets, slots, from, Math.min(count, from + CHUNK));
    }
  }

  /** Tells whether this was seen to run without allocating. */
  public boolean isWarm() {
    return warm;
  }

  public void markWarm() {
    warm = true;
  }

  /** Returns about the least that a rehearsal allocates while each of its vectors is an object. */
  public long boxedBytesPerRehearsal() {
    return 2L * shape.lines().size() * (OBJECT_HEADER_BYTES + shape.bits() / Byte.SIZE);
  }

  /** Returns a run of two vectors on zeros. Vector code has no effects, and no branch to miss. */
  public Runnable rehearsal() {
    List<Line> ports = shape.lines().stream().filter(Line::isPort).toList();
    int count = 2 * shape.bits() / ports.get(0).kind().width();
    Object[] arrays = ports.stream().map(port -> port.kind().newArray(count)).toArray();
    int[] offsets = new int[arrays.length];
    int[] slots = IntStream.range(0, arrays.length).toArray();
    return () -> code.run(arrays, offsets, slots, 0, count);
  }
}
