package dev.lambdify4j.ir;

import java.util.OptionalLong;

/** Python's {@code start:stop:step}. The step is not 0, and no part is beyond the range of int. */
public record Slice(OptionalLong start, OptionalLong stop, long step) {
  public static final Slice ALL = new Slice(OptionalLong.empty(), OptionalLong.empty(), 1);
  public static final Slice REVERSED = new Slice(OptionalLong.empty(), OptionalLong.empty(), -1);

  /** Returns the first position taken from an axis of this size, if any is. */
  public int first(int size) {
    return start.isPresent() ? clamp(start.getAsLong(), size) : step > 0 ? 0 : size - 1;
  }

  /** Returns how many positions are taken from an axis of this size. */
  public int length(int size) {
    int end = stop.isPresent() ? clamp(stop.getAsLong(), size) : step > 0 ? size : -1;
    long span = ((long) end - first(size)) * Long.signum(step);
    return span <= 0 ? 0 : (int) ((span - 1) / Math.abs(step) + 1);
  }

  private int clamp(long bound, int size) {
    int lowest = step > 0 ? 0 : -1;
    return (int) Math.max(lowest, Math.min(bound < 0 ? bound + size : bound, size + lowest));
  }

  @Override
  public String toString() {
    return spell(start) + ":" + spell(stop) + (step == 1 ? "" : ":" + step);
  }

  private static String spell(OptionalLong bound) {
    return bound.isPresent() ? Long.toString(bound.getAsLong()) : "";
  }
}
