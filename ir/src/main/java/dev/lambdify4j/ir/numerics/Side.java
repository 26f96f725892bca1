package dev.lambdify4j.ir.numerics;

import static dev.lambdify4j.ir.numerics.Reals.EPSILON;
import static dev.lambdify4j.ir.numerics.Reals.each;
import static dev.lambdify4j.ir.numerics.Reals.max;

import dev.lambdify4j.ir.library.Value;
import java.util.List;
import java.util.function.Function;

/**
 * The part of an integral's range between a middle point and one limit. A fraction {@code w} runs
 * from 1 at the middle to 0 at the limit, where doubles are dense enough to close in on it.
 */
record Side(Value middle, Value limit) {
  /** No walk gets nearer than this to a limit of 0 or infinity. */
  private static final double NEAREST = 0x1p-256;

  /**
   * Returns where to cut a range in two. That is 0 if it can be, since many integrands have their
   * peak or their kink there.
   */
  static Value middleOf(Value low, Value high) {
    Value one = low.number(1);
    Value beside =
        low.isFinite().select(low.plus(max(low, one)), high.minus(max(high.negated(), one)));
    Value centre =
        low.isFinite().and(high.isFinite()).select(low.times(0.5).plus(high.times(0.5)), beside);
    return low.below(0).and(high.above(0)).select(0, centre);
  }

  Value isInfinite() {
    return limit.isInfinite();
  }

  /**
   * Returns the size of the limit in units of {@code w}, which says how coarse doubles are there.
   */
  Value grain() {
    return isInfinite().select(0, limit.over(middle.minus(limit)).abs());
  }

  /** Returns the least {@code w} that is still well apart from the limit. */
  Value nearest() {
    return max(grain().times(16 * EPSILON), limit.number(NEAREST));
  }

  /** Integrates from {@code w} towards the limit, over a width. */
  Panel panel(Value w, Value width, int parts, Function<Value, List<Value>> integrand) {
    Value infinite = isInfinite();
    Value start = infinite.select(w, finitePoint(w));
    Value end = infinite.select(w.minus(width), finitePoint(w.minus(width)));
    Value half = start.minus(end).times(0.5);
    Value centre = end.plus(half);
    Value stretch = max(middle.abs(), w.number(1)).withSignOf(limit);
    Panel unit =
        Panel.of(
            w.folder(),
            parts,
            node -> {
              Value point = centre.plus(half.times(node));
              Value inverse = infinite.select(point.reciprocal(), w.number(1));
              // Unlike 1 - point, this has all its digits near the middle.
              Value rest = centre.subtractedFrom(1).minus(half.times(node));
              Value t = infinite.select(middle.plus(stretch.times(rest).times(inverse)), point);
              return each(integrand.apply(t), value -> value.times(inverse).times(inverse));
            });
    Value length = infinite.select(half.times(stretch), half).abs();
    return new Panel(
        each(unit.integral(), length::times),
        unit.magnitude().times(length),
        unit.error().times(length),
        unit.hasEnds(),
        unit.isUndefined());
  }

  /** Measures from the nearer end, so that both are met exactly. */
  private Value finitePoint(Value w) {
    Value span = middle.minus(limit);
    return w.above(0.5).select(middle.plus(span.times(w.minus(1))), limit.plus(span.times(w)));
  }
}
