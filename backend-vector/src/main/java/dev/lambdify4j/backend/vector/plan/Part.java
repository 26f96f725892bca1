package dev.lambdify4j.backend.vector.plan;

import dev.lambdify4j.backend.vector.lane.Value;
import java.util.List;

/** A piece of a lowered kernel. */
sealed interface Part {
  /** Values that are computed one after the other, the uniform ones first. */
  record Straight(List<Value> values) implements Part {}

  /** A guarded block that has effects, or that costs enough to be worth avoiding. */
  record Branch(Value guard, List<Part> body, boolean hasEffects, long cost) implements Part {}

  /**
   * A loop.
   *
   * @param index uniform if the bounds are, and otherwise among the carried values
   * @param carried copies of the initial values, which the loop changes in place
   * @param next copies of their successors, made at the end of the body
   */
  record Repeat(
      Value from,
      Value to,
      Value index,
      List<Value> carried,
      List<Value> next,
      List<Part> body,
      long cost)
      implements Part {}
}
