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

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.library.Repetition;
import dev.lambdify4j.ir.library.Value;
import java.util.List;
import java.util.function.Function;

/**
 * A definite integral: a {@link Walk} from the middle of the range to each limit. The error that a
 * panel may have depends on the whole, so both are repeated when they show that they were too lax.
 */
public final class Quadrature {
  private static final int ATTEMPTS = 5;

  /** The first attempt is short. Where it is not enough, it tells the next what scale to expect. */
  private static final int FIRST_PANELS = 48;

  /** A panel's share of the error. */
  private static final double SHARE = 1.0 / 32;

  /** Where the parts cancel to less than this fraction, the error is relative to that fraction. */
  private static final double CANCELLATION = 1e-3;

  /** With fewer panels than this to spend, none go on looking for narrow features. */
  private static final int AMPLE_PANELS = 1500;

  private Quadrature() {}

  /**
   * Returns the integral's parts.
   *
   * @param piecewise whether the integrand has branches or steps, which may hide between nodes
   */
  public static List<Value> integrate(
      Value from,
      Value to,
      int parts,
      Function<Value, List<Value>> integrand,
      boolean piecewise,
      Accuracy accuracy) {
    Value low = min(from, to);
    Value high = max(from, to);
    // Just inside a limit, a table that the integrand reads still has an entry.
    Value inset = min(low.abs().times(EPSILON), high.minus(low));
    Value lowest = low.isFinite().select(low.plus(inset), low);
    Value highest =
        high.isFinite().select(max(lowest, high.minus(high.abs().times(EPSILON))), high);
    List<Value> integral =
        attempts(
            low,
            high,
            parts,
            t -> integrand.apply(min(max(t, lowest), highest)),
            piecewise,
            accuracy);
    if (accuracy.isInnermost() && !piecewise && !high.minus(low).isConstant(INFINITY)) {
      List<Value> quick = atOnce(low, high, integrand, List.of(lowest, highest), accuracy);
      integral = choose(size(quick).isFinite(), quick, integral);
    }
    return each(
        integral, part -> from.equalTo(to).select(0, to.below(from).select(part.negated(), part)));
  }

  /**
   * Returns what one rule of high order gives, which is enough for most smooth integrands, or NaN.
   * It is the same work for every element, and has no choices in it.
   */
  private static List<Value> atOnce(
      Value low,
      Value high,
      Function<Value, List<Value>> integrand,
      List<Value> ends,
      Accuracy accuracy) {
    KronrodRule rule = KronrodRule.OF_41;
    Value half = high.minus(low).times(0.5);
    Value centre = low.plus(half);
    Repetition pairs = new Repetition(low.folder());
    Value offset = half.times(rule.node(pairs.round()));
    KronrodRule.Sums sums =
        rule.add(
            pairs,
            pairs.round(),
            integrand.apply(centre.minus(offset)),
            integrand.apply(centre.plus(offset)));
    pairs.repeat(rule.pairs());
    Value leftMiss = sums.miss(-1, integrand.apply(ends.get(0)));
    Value rightMiss = sums.miss(1, integrand.apply(ends.get(1)));
    Value share = leftMiss.plus(rightMiss).isFinite().select(0.25, low.number(SHARE / 2));
    Value meets =
        sums.error(leftMiss, rightMiss)
            .below(size(sums.integral()).times(share).times(accuracy.aim()));
    // The nodes must lie well inside, and 0 must be one of them or be outside.
    Value applies =
        centre
            .abs()
            .times(0x1p-16)
            .below(half)
            .and(half.isFinite())
            .and(centre.equalTo(0).or(atMost(half, centre.abs())));
    return orNan(applies, orNan(meets, each(sums.integral(), half::times)));
  }

  private static List<Value> attempts(
      Value low,
      Value high,
      int parts,
      Function<Value, List<Value>> integrand,
      boolean piecewise,
      Accuracy accuracy) {
    Value zero = low.number(0);
    long budget = Math.max(2, accuracy.evaluations() / Panel.EVALUATIONS);
    boolean ample = budget >= AMPLE_PANELS;
    Repetition loop = new Repetition(low.folder());
    Value left = loop.carry("left", loop.round().number((double) budget));
    Value absolute = loop.carry("absolute", zero.number(INFINITY));
    Value expected = loop.carry("expected", zero.number(INFINITY));
    Value scale = loop.carry("scale", zero);
    Value searches = loop.carry("searches", truth(zero, false));
    Value splits = loop.carry("splits", truth(zero, false));
    Value isFirst = loop.round().equalTo(0).and(truth(zero, ample));

    Repetition sides = new Repetition(low.folder());
    // Split at 0, the range has four sides, and a singularity or a narrow peak there lies at a
    // limit.
    Value isLeft = sides.round().below(2);
    Value from = isLeft.select(low, zero);
    Value to = splits.and(isLeft).select(0, high);
    Side side =
        new Side(
            Side.middleOf(from, to), sides.round().and(left.number(1)).equalTo(0).select(from, to));
    List<Value> sum = carry(sides, "sum", parts, zero);
    Value error = sides.carry("error", zero);
    Value magnitude = sides.carry("magnitude", zero);
    Value seen = sides.carry("seen", scale);
    Value unspent = sides.carry("unspent", left);
    boolean fine = piecewise && ample;
    Walk.Plan plan =
        new Walk.Plan(
            accuracy.aim() * SHARE,
            absolute,
            expected,
            seen,
            searches.select(1.0 / 32, zero.number(fine ? 1.0 / 16 : 0.5)),
            side.isInfinite()
                .select(
                    searches.select(0x1p-24, zero.number(ample ? 0x1p-10 : 1)),
                    searches.select(0x1p-4, zero.number(fine ? 0x1p-4 : 1))),
            searches,
            isFirst.select(FIRST_PANELS, unspent));
    Walk walk = Walk.along(side, plan, parts, integrand);
    set(sides, sum, zip(sum, walk.integral(), Value::plus));
    sides.set(error, error.plus(walk.error()));
    sides.set(magnitude, magnitude.plus(walk.magnitude()));
    sides.set(seen, walk.scale());
    sides.set(unspent, unspent.minus(walk.panels()));
    sides.repeat(4, sides.round().equalTo(1).and(splits.not()));

    List<Value> total = each(sum, sides::last);
    Value all = sides.last(magnitude);
    Value reference = max(size(total), all.times(CANCELLATION));
    Value wanted =
        max(reference.times(accuracy.tolerance()), zero.number(0x1p10 * Double.MIN_NORMAL));
    Value meets = atMost(sides.last(error), wanted).and(wanted.isFinite());
    // An integrand that has been 0 at every node may have a peak between them.
    Value sawNothing = meets.and(all.equalTo(0)).and(searches.not()).and(truth(zero, ample));
    Value wasCutShort = isFirst.and(sides.last(error).equalTo(INFINITY));
    Value spent = left.minus(sides.last(unspent)).to(ElementType.F64);
    Value stricter =
        min(
            wanted.times(0.25 * accuracy.aim() / accuracy.tolerance()).over(spent.sqrt()),
            absolute.times(max(all.over(expected), zero.number(1))).times(0.125));
    loop.set(left, sides.last(unspent));
    Value fails = meets.not().and(wasCutShort.not());
    Value isLost = fails.and(sides.last(error).plus(wanted).isFinite().not());
    Value maySplit = low.below(0).and(high.above(0)).and(splits.not());
    loop.set(splits, splits.or(fails.and(maySplit)));
    Value tightens = fails.and(isLost.not());
    loop.set(absolute, tightens.select(stricter, absolute));
    loop.set(expected, tightens.select(max(all, zero.number(Double.MIN_NORMAL)), expected));
    loop.set(scale, sides.last(seen));
    loop.set(searches, searches.or(sawNothing));
    // What is left of parts that cancel is only their rounding, which an outer integral would
    // chase.
    Value cancels = atMost(size(total), all.times(4 * EPSILON));
    List<Value> result = carry(loop, "integral", parts, zero);
    set(loop, result, orNan(meets, each(total, part -> cancels.select(0, part))));

    Value isHopeless = isLost.and(maySplit.not());
    loop.repeat(ATTEMPTS, meets.and(sawNothing.not()).or(isHopeless));
    return each(result, loop::last);
  }
}
