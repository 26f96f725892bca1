package dev.lambdify4j.backend.bytecode.code;

import dev.lambdify4j.backend.bytecode.lane.Primitive;
import java.util.List;

/** The stage that only copies neighbouring elements, which the JVM has fast code for already. */
final class Copy extends StageCode {

  static boolean canRun(Shape shape) {
    List<Line> lines = shape.lines();
    return lines.size() == 3
        && isContiguous(lines.get(0))
        && lines.get(1).primitive() == Primitive.CONVERT
        && isContiguous(lines.get(2))
        && lines.get(0).kind() == lines.get(2).kind();
  }

  private static boolean isContiguous(Line line) {
    return line.has(Access.Form.WHOLE)
        || (line.has(Access.Form.MOVING) && line.access().step() == 1);
  }

  @Override
  public long run(Object[] arrays, int[] offsets, int[] places, int from, int to) {
    int source = places[0];
    int target = places[1];
    System.arraycopy(
        arrays[source], offsets[source] + from, arrays[target], offsets[target] + from, to - from);
    return 0;
  }
}
