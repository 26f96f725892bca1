package dev.lambdify4j.backend.bytecode.code;

import dev.lambdify4j.backend.bytecode.lane.Primitive;
import java.util.Arrays;

/**
 * The stage that flags a block of reals, which are nearly always all 0. C2 vectorises no such loop,
 * but the JVM has fast code that compares arrays.
 */
final class ZeroTest extends StageCode {
  private static final double[] WIDE_ZEROS = new double[Routine.LONGEST_RUN];
  private static final float[] NARROW_ZEROS = new float[Routine.LONGEST_RUN];

  private final boolean flagsNaN;

  ZeroTest(Shape shape) {
    flagsNaN = shape.lines().get(1).primitive() == Primitive.EXPECT;
  }

  static boolean canRun(Shape shape) {
    Line last = shape.lines().get(shape.lines().size() - 1);
    return last.kind().isReal()
        && (last.primitive() == Primitive.FLAG || last.primitive() == Primitive.EXPECT);
  }

  @Override
  public long run(Object[] arrays, int[] offsets, int[] places, int from, int to) {
    Object block = arrays[places[0]];
    int same =
        block instanceof double[] wide
            ? Arrays.mismatch(wide, from, to, WIDE_ZEROS, from, to)
            : Arrays.mismatch((float[]) block, from, to, NARROW_ZEROS, from, to);
    for (int i = from + same; same >= 0 && i < to; i++) {
      double value = block instanceof double[] wide ? wide[i] : ((float[]) block)[i];
      if (flagsNaN ? value != 0 : value > 0) {
        return 1;
      }
    }
    return 0;
  }
}
