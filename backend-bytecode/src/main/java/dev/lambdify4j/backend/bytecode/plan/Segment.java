package dev.lambdify4j.backend.bytecode.plan;

import dev.lambdify4j.backend.bytecode.lane.LaneValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A piece of a lowered kernel. */
sealed interface Segment {
  /** Values that are computed one after the other, the uniform ones first. */
  record Straight(List<LaneValue> values) implements Segment {}

  /** A guarded block that has effects, or that costs enough to be worth avoiding. */
  record Conditional(LaneValue guard, List<Segment> body, boolean hasEffects, long cost)
      implements Segment {}

  /**
   * A loop.
   *
   * @param index uniform if the bounds are, and otherwise among the carried values
   * @param carried copies of the initial values, which the loop changes in place
   * @param next copies of their successors, made at the end of the body
   * @param exit a carried truth that ends the loop early; the index is then not uniform
   */
  record Repeat(
      LaneValue from,
      LaneValue to,
      LaneValue index,
      List<LaneValue> carried,
      List<LaneValue> next,
      @Nullable LaneValue exit,
      List<Segment> body,
      long cost)
      implements Segment {}
}
