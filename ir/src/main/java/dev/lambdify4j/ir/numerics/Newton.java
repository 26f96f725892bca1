package dev.lambdify4j.ir.numerics;

import static dev.lambdify4j.ir.numerics.Reals.EPSILON;
import static dev.lambdify4j.ir.numerics.Reals.INFINITY;
import static dev.lambdify4j.ir.numerics.Reals.atMost;
import static dev.lambdify4j.ir.numerics.Reals.carry;
import static dev.lambdify4j.ir.numerics.Reals.choose;
import static dev.lambdify4j.ir.numerics.Reals.each;
import static dev.lambdify4j.ir.numerics.Reals.max;
import static dev.lambdify4j.ir.numerics.Reals.min;
import static dev.lambdify4j.ir.numerics.Reals.orNan;
import static dev.lambdify4j.ir.numerics.Reals.set;
import static dev.lambdify4j.ir.numerics.Reals.size;
import static dev.lambdify4j.ir.numerics.Reals.truth;
import static dev.lambdify4j.ir.numerics.Reals.zip;

import dev.lambdify4j.ir.library.Repetition;
import dev.lambdify4j.ir.library.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * A root of one equation or of several, by Newton's method. A step that does not help is halved.
 */
public final class Newton {
  /** Enough for a multiple root at 0, which each step only halves the distance to. */
  public static final int MOST_STEPS = 1200;

  private static final int QUICK_STEPS = 8;

  /** A relative step below this is in the range where Newton's method doubles the digits. */
  private static final double CLOSE = 0x1p-26;

  /** Damping gives up at this relative step: the residual has a minimum there, and is not 0. */
  private static final double SHORTEST = 0x1p-20;

  private Newton() {}

  /**
   * Returns the root, or NaNs.
   *
   * @param linearised gives for each equation its derivatives, and then its value
   */
  public static List<Value> root(
      List<Value> start, Function<List<Value>, List<List<Value>>> linearised, Accuracy accuracy) {
    List<Value> damped = damped(start, linearised, accuracy);
    if (!accuracy.isInnermost()) {
      return damped;
    }
    Attempt quick = new Attempt(start, start, start.get(0).number(INFINITY)).steps(linearised);
    return choose(quick.last.equalTo(0), quick.point, damped);
  }

  /**
   * Where a few steps have led. They carry little, and accept only a root that they converge to as
   * fast as they should.
   *
   * @param base the last point that was an improvement
   * @param last its residual while the steps go on; then 0 for success, or -1 for failure
   */
  private record Attempt(List<Value> point, List<Value> base, Value last) {
    private Attempt steps(Function<List<Value>, List<List<Value>>> linearised) {
      Repetition loop = new Repetition(last.folder());
      Attempt now =
          new Attempt(
              each(point, at -> loop.carry("point", at)),
              each(base, at -> loop.carry("base", at)),
              loop.carry("residual", last));
      Attempt next = now.step(linearised);
      Value goesOn = now.last.above(0);
      set(loop, now.point, choose(goesOn, next.point, now.point));
      set(loop, now.base, choose(goesOn, next.base, now.base));
      loop.set(now.last, goesOn.select(next.last, now.last));
      loop.repeat(QUICK_STEPS);
      return new Attempt(
          each(now.point, loop::last), each(now.base, loop::last), loop.last(now.last));
    }

    private Attempt step(Function<List<Value>, List<List<Value>>> linearised) {
      List<List<Value>> rows = linearised.apply(point);
      List<Value> step = LinearEquations.solve(rows);
      Value residual = residual(rows);
      Value rate = residual.over(last);
      Value move = relative(step, point, last.number(Double.MIN_NORMAL));
      Value settles =
          rate.below(0x1p-10)
              .and(move.below(CLOSE))
              .and(move.times(rate.squared()).below(EPSILON / 4))
              .and(slope(rows).plus(last).below(INFINITY));
      // Slow progress this near is the mark of a multiple root.
      Value goesOn = rate.below(1.0 / 16).or(move.above(0x1p-10)).and(residual.above(0));
      Value improves = rate.below(1);
      List<Value> halfway = zip(point, base, (at, from) -> at.plus(from).times(0.5));
      return new Attempt(
          choose(improves, zip(point, step, Value::minus), halfway),
          choose(improves, point, base),
          settles.select(0, goesOn.select(improves.select(residual, last), last.number(-1))));
    }
  }

  private static Value residual(List<List<Value>> rows) {
    return size(rows.stream().map(row -> row.get(rows.size())).toList());
  }

  private static Value slope(List<List<Value>> rows) {
    return size(rows.stream().flatMap(row -> row.stream().limit(rows.size())).toList());
  }

  private static List<Value> damped(
      List<Value> start, Function<List<Value>, List<List<Value>>> linearised, Accuracy accuracy) {
    Value zero = start.get(0).number(0);
    Repetition loop = new Repetition(zero.folder());
    // The point to try is the last good one, less a fraction of its step.
    List<Value> base = each(start, first -> loop.carry("base", first));
    List<Value> step = carry(loop, "step", start.size(), zero);
    Value fraction = loop.carry("fraction", zero);
    Value lastResidual = loop.carry("residual", zero.number(INFINITY));
    Value lastMove = loop.carry("move", zero.number(INFINITY));
    Value lastSlope = loop.carry("slope", zero);
    Value firstResidual = loop.carry("first", zero);
    Value slow = loop.carry("slow", zero);
    Value converged = loop.carry("converged", truth(zero, false));
    Value isFirst = loop.round().equalTo(0);

    List<Value> point = zip(base, step, (at, by) -> at.minus(by.times(fraction)));
    List<List<Value>> rows = linearised.apply(point);
    Value residual = residual(rows);
    List<Value> newton = LinearEquations.solve(rows);
    Value slope = slope(rows);
    Value isRegular = size(newton).isFinite().and(slope.isFinite());
    Value move = relative(newton, point, zero.number(Double.MIN_NORMAL));
    Value rate = move.over(lastMove);
    Value tolerance = zero.number(Math.max(accuracy.tolerance(), 4 * EPSILON));
    Value improves = residual.below(lastResidual);

    // No step can be shorter than the rounding of the residual allows. Near 0, that is not
    // relative.
    Value floor = min(max(size(start), size(point)), zero.number(1));
    Value stalls =
        improves
            .not()
            .and(atMost(slope.minus(lastSlope).abs(), slope.times(0.125)))
            .and(
                atMost(
                    relative(newton, point, floor.equalTo(0).select(1, floor).times(0x1p-7)),
                    tolerance));
    Value settles =
        atMost(move, zero.number(EPSILON))
            .or(move.below(CLOSE).and(atMost(move.times(rate.squared()), zero.number(EPSILON / 4))))
            .and(improves)
            .and(isFirst.not());
    // Far enough out, any step is short beside the point that it leads from.
    Value hasFallen =
        residual
            .below(firstResidual.times(0x1p-10))
            .or(
                atMost(
                    size(zip(point, start, Value::minus)),
                    size(start).plus(size(start).equalTo(0).select(1, zero)).times(SHORTEST)));
    // A residual that creeps to 0 has underflowed, or is lost in rounding near a multiple root.
    Value isZero = residual.equalTo(0);
    Value isRoot =
        isZero.select(
            isFirst
                .or(size(point).below(0x1p-60))
                .or(atMost(lastMove, tolerance))
                .or(isRegular.and(slow.below(4))),
            isRegular.and(settles.or(stalls)).and(hasFallen));
    Value fails = isZero.or(residual.isFinite().not().and(isFirst.or(fraction.below(0x1p-64))));

    Value isStuck = fraction.times(lastMove).below(SHORTEST).and(fraction.below(1));
    Value advances = residual.isFinite().and(improves.or(isStuck));
    // Next to a pole the step is as short as next to a root, so the first must go far enough to
    // tell.
    Value lengthens = isFirst.and(move.below(4 * EPSILON));
    List<Value> onward =
        choose(
            isRegular,
            choose(lengthens, each(point, at -> at.times(8 * EPSILON)), newton),
            nudge(point));

    List<Value> root = choose(isZero.or(stalls), point, zip(point, newton, Value::minus));
    set(loop, base, choose(isRoot, root, choose(advances, point, base)));
    set(loop, step, choose(advances, onward, step));
    loop.set(
        fraction,
        advances.select(
            improves.not().and(move.above(2)).select(move.reciprocal().times(2), zero.number(1)),
            fraction.times(0.5)));
    // After a nudge or an escape from a minimum, the next point is taken whatever its residual.
    loop.set(
        lastResidual,
        advances.select(
            improves.and(isRegular).select(residual, zero.number(INFINITY)), lastResidual));
    loop.set(lastMove, advances.select(isRegular.select(move, zero.number(1)), lastMove));
    // One quick step may be luck.
    loop.set(
        slow,
        advances.select(
            move.below(0.125)
                .and(rate.above(1.0 / 16))
                .select(slow.plus(1), slow.above(4).select(4, zero)),
            slow));
    loop.set(converged, isRoot);
    loop.set(lastSlope, advances.select(slope, lastSlope));
    loop.set(firstResidual, isFirst.select(residual, firstResidual));
    loop.repeat(Math.min(MOST_STEPS, accuracy.evaluations()), isRoot.or(fails));
    return orNan(loop.last(converged), each(base, loop::last));
  }

  /** Where the slope is 0 or infinite, any direction is as good as another. */
  private static List<Value> nudge(List<Value> point) {
    List<Value> step = new ArrayList<>();
    for (Value at : point) {
      step.add(at.equalTo(0).select(1, at.abs()).times(-0.125 / (step.size() + 1)));
    }
    return step;
  }

  /** Returns the greatest ratio of a step to its coordinate's size, plus a floor. */
  private static Value relative(List<Value> step, List<Value> point, Value floor) {
    return zip(step, point, (by, at) -> by.abs().over(at.abs().plus(floor))).stream()
        .reduce(Reals::max)
        .orElseThrow();
  }
}
