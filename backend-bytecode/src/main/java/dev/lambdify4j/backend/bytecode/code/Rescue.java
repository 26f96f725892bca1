package dev.lambdify4j.backend.bytecode.code;

import dev.lambdify4j.backend.bytecode.lane.Primitive;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The stage that only rescues, where a block of reals is not 0. Nearly always all are, and the
 * values stand. C2 vectorises no search, but the JVM has fast code that compares arrays.
 */
final class Rescue extends StageCode {
  private static final double[] WIDE_ZEROS = new double[Routine.LONGEST_RUN];
  private static final float[] NARROW_ZEROS = new float[Routine.LONGEST_RUN];

  private final Shape shape;
  private final int result;
  private volatile @Nullable StageCode scalar;

  Rescue(Shape shape) {
    this.shape = shape;
    result = shape.lines().get(shape.lines().size() - 1).access().place();
  }

  /** Such a stage reads the reals and the values first, so those have the first two places. */
  static boolean canRun(Shape shape) {
    List<Line> lines = shape.lines();
    int rescue = lines.size() - 2;
    return rescue >= 2
        && lines.get(rescue).primitive() == Primitive.RESCUE
        && lines.get(rescue).operands().subList(0, 2).equals(List.of(0, 1))
        && lines.get(0).kind().isReal()
        && lines.get(0).has(Access.Form.WHOLE)
        && lines.get(1).has(Access.Form.WHOLE);
  }

  @Override
  public long run(Object[] arrays, int[] offsets, int[] places, int from, int to) {
    Object rare = arrays[places[0]];
    int first =
        rare instanceof double[] wide
            ? Arrays.mismatch(wide, from, to, WIDE_ZEROS, from, to)
            : Arrays.mismatch((float[]) rare, from, to, NARROW_ZEROS, from, to);
    int ordinary = first < 0 ? to - from : first;
    if (result != 1) {
      System.arraycopy(arrays[places[1]], from, arrays[places[result]], from, ordinary);
    }
    if (first < 0) {
      return 0;
    }
    StageCode code = scalar;
    if (code == null) {
      code = ScalarStage.write(shape);
      scalar = code;
    }
    return code.run(arrays, offsets, places, from + first, to);
  }
}
