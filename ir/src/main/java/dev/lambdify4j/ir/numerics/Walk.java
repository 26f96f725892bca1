package dev.lambdify4j.ir.numerics;

import static dev.lambdify4j.ir.numerics.Reals.EPSILON;
import static dev.lambdify4j.ir.numerics.Reals.INFINITY;
import static dev.lambdify4j.ir.numerics.Reals.atMost;
import static dev.lambdify4j.ir.numerics.Reals.carry;
import static dev.lambdify4j.ir.numerics.Reals.choose;
import static dev.lambdify4j.ir.numerics.Reals.each;
import static dev.lambdify4j.ir.numerics.Reals.max;
import static dev.lambdify4j.ir.numerics.Reals.min;
import static dev.lambdify4j.ir.numerics.Reals.set;
import static dev.lambdify4j.ir.numerics.Reals.size;
import static dev.lambdify4j.ir.numerics.Reals.truth;
import static dev.lambdify4j.ir.numerics.Reals.zip;

import dev.lambdify4j.ir.library.Repetition;
import dev.lambdify4j.ir.library.Value;
import dev.lambdify4j.kernel.Operation;
import java.util.List;
import java.util.function.Function;

/**
 * Integrates over one {@link Side} by adaptive bisection. It needs no stack: it walks towards the
 * limit, halves a panel that fails, and after a success takes the widest one that bisection would
 * have left. So at each power of 2 it tries all the rest at once.
 *
 * <p>Where that never succeeds, the integrand is singular at the limit or has a slow tail. The sums
 * at the powers of 2 are then extrapolated, but the walk still goes as far as doubles allow, since
 * a function may only look like a power law from afar.
 *
 * @param error an estimate, which is NaN or infinite if the walk did not arrive
 * @param magnitude the integral of the absolute value
 * @param scale the greatest magnitude that a panel or the sum has shown
 */
record Walk(List<Value> integral, Value error, Value magnitude, Value scale, Value panels) {
  /** The most by which a panel at a singular end understates its error. */
  private static final double AT_SINGULARITY = 16;

  private static final double DEEPEST_SEARCH = 0x1p-128;

  /** The most that a tail may hold, in units of the last stretch between two powers of 2. */
  private static final double LONGEST_TAIL = 256;

  /**
   * What one walk is asked for.
   *
   * @param relative a panel's error may be this fraction of the scale
   * @param absolute and must also be below this
   * @param expected the magnitude that {@code absolute} is meant for; it grows with a greater one
   * @param scale what is known of the scale beforehand
   * @param mesh the greatest width of a panel, as a fraction of the last power of 2
   * @param depth the {@code w} down to which the mesh applies
   * @param searches whether to go on towards the limit for as long as the integrand is 0
   * @param panels the most to try, as an {@code i64}
   */
  record Plan(
      double relative,
      Value absolute,
      Value expected,
      Value scale,
      Value mesh,
      Value depth,
      Value searches,
      Value panels) {}

  static Walk along(Side side, Plan plan, int parts, Function<Value, List<Value>> integrand) {
    Value zero = side.limit().number(0);
    Value one = zero.number(1);
    Repetition loop = new Repetition(zero.folder());
    Value w = loop.carry("w", one);
    Value widest = loop.carry("widest", one);
    Value power = loop.carry("power", one);
    Value scale = loop.carry("scale", plan.scale());
    Value magnitude = loop.carry("magnitude", zero);
    Value error = loop.carry("error", zero);
    Value faded = loop.carry("faded", truth(zero, false));
    Value arrived = loop.carry("arrived", truth(zero, false));
    Value panels = loop.carry("panels", plan.panels().number(0));
    List<Value> sum = carry(loop, "sum", parts, zero);

    Value goesOn =
        plan.searches()
            .and(scale.equalTo(0))
            .and(max(side.nearest(), zero.number(DEEPEST_SEARCH)).below(w));
    Value width =
        min(
            widest,
            power.times(plan.depth().below(w).select(plan.mesh(), goesOn.select(0.5, one))));
    Panel panel = side.panel(w, width, parts, integrand);
    Value isRest = width.equalTo(w);
    Value isFinite = panel.magnitude().isFinite();
    Value seen = isFinite.select(max(scale, magnitude.plus(panel.magnitude())), scale);
    Value absolute =
        isFinite
            .select(max(magnitude.plus(panel.magnitude()).over(plan.expected()), one), one)
            .times(plan.absolute());
    Value allowed = max(min(seen.times(plan.relative()), absolute), zero.number(Double.MIN_NORMAL));
    // Near a limit other than 0, the rounding of the nodes shows in a steep function.
    Value noise =
        isRest.select(0, side.grain().over(w)).plus(4).times(4 * EPSILON).times(panel.magnitude());
    // Towards a removable singularity, as of (1 - cos(t))/t**2, the rounding only gets worse.
    Value lacksEnd = isRest.and(panel.hasEnds().not());
    Value isRemovable =
        lacksEnd.and(
            atMost(
                panel.error(),
                min(panel.magnitude().times(plan.relative()), absolute).times(AT_SINGULARITY)));
    Value doubt =
        lacksEnd.and(isRemovable.not()).select(panel.error().times(AT_SINGULARITY), panel.error());
    Value passes = isFinite.and(isRemovable.or(atMost(doubt, max(allowed, noise))));
    Value isLast = isRest.select(atMost(w, side.nearest()), atMost(width, w.times(4 * EPSILON)));
    Value takes = passes.or(isLast).or(panel.isUndefined().and(isRest.not()));
    // Far out in a tail, a product such as exp(t)*exp(-2*t) is infinity times 0.
    Value overflows = side.isInfinite().and(faded).and(isRest.not()).and(panel.magnitude().isNan());
    Value adds = takes.and(overflows.not());

    List<Value> newSum = choose(adds, zip(sum, panel.integral(), Value::plus), sum);
    Value charge =
        passes.or(isRest.not()).select(doubt, doubt.plus(panel.magnitude().times(LONGEST_TAIL)));
    // The estimates are generous and their signs unrelated, so they add as squares do.
    Value newError = adds.select(hypot(error, charge), error);
    Value newW = takes.select(w.minus(width), w);
    Value doubled = newW.over(width.times(2));
    Value reachesPower = newW.equalTo(power.times(0.5));
    Value hasFaded =
        atMost(panel.magnitude().times(w), allowed.times(width)).and(magnitude.above(0));
    set(loop, sum, newSum);
    loop.set(error, newError);
    loop.set(w, newW);
    loop.set(
        widest,
        takes.select(
            doubled.equalTo(doubled.apply(Operation.FLOOR)).select(width.times(2), width),
            width.times(0.5)));
    loop.set(power, reachesPower.select(newW, power));
    loop.set(scale, seen);
    loop.set(magnitude, takes.and(isFinite).select(magnitude.plus(panel.magnitude()), magnitude));
    loop.set(faded, takes.select(hasFaded, faded));
    loop.set(arrived, passes.and(isRest).or(overflows));
    loop.set(panels, loop.round().plus(1));
    Tail tail = Tail.of(loop, newSum, newError, reachesPower);
    loop.repeat(plan.panels(), newW.equalTo(0).or(overflows).or(newError.isFinite().not()));

    Value ended = loop.last(arrived).or(loop.last(w).equalTo(0));
    Value plainError = ended.select(loop.last(error), zero.number(INFINITY));
    // A walk that was cut short has not seen whether the power law lasts.
    Value extrapolates =
        loop.last(arrived)
            .not()
            .and(loop.last(w).equalTo(0))
            .and(tail.fits(loop))
            .and(atMost(plainError, loop.last(tail.error)).not());
    return new Walk(
        choose(extrapolates, each(tail.limit, loop::last), each(sum, loop::last)),
        extrapolates.select(loop.last(tail.error), plainError),
        loop.last(magnitude),
        loop.last(scale),
        loop.last(panels));
  }

  /** Neither overflows nor underflows, and keeps NaN. */
  static Value hypot(Value first, Value second) {
    Value greater = max(first, second);
    return greater
        .equalTo(0)
        .select(0, min(first, second).over(greater).squared().plus(1).sqrt().times(greater));
  }

  /**
   * A loop's variables for the best extrapolation so far.
   *
   * @param reach what it added, in units of the stretch before it
   * @param sum the sum at the last power of 2
   * @param stretch what the stretch before that added
   */
  private record Tail(
      List<Value> limit, Value error, Value reach, List<Value> sum, List<Value> stretch) {
    static Tail of(Repetition loop, List<Value> newSum, Value sumError, Value atPower) {
      Value zero = sumError.number(0);
      int parts = newSum.size();
      Tail tail =
          new Tail(
              carry(loop, "limit", parts, zero),
              loop.carry("doubt", zero.number(INFINITY)),
              loop.carry("reach", zero),
              carry(loop, "reached", parts, zero),
              carry(loop, "stretch", parts, zero));
      Extrapolation.Estimate estimate = Extrapolation.extend(loop, newSum, atPower);
      Value error = estimate.error().plus(sumError);
      // A later estimate that is sure of itself overrules an earlier one that it contradicts.
      Value contradicts =
          error
              .plus(tail.error)
              .times(AT_SINGULARITY)
              .below(size(zip(estimate.limit(), tail.limit, Value::minus)));
      Value better = atPower.select(error.below(tail.error).or(contradicts), truth(zero, false));
      set(loop, tail.limit, choose(better, estimate.limit(), tail.limit));
      loop.set(tail.error, better.select(error, tail.error));
      List<Value> stretch = zip(newSum, tail.sum, Value::minus);
      loop.set(
          tail.reach,
          better.select(
              size(zip(estimate.limit(), newSum, Value::minus)).over(size(stretch)), tail.reach));
      set(loop, tail.stretch, choose(atPower, stretch, tail.stretch));
      set(loop, tail.sum, choose(atPower, newSum, tail.sum));
      return tail;
    }

    /**
     * Tells whether the sums were still heading for the limit at the end of the walk. Those of a
     * divergent integral have a limit in the table too, from which they move away.
     */
    Value fits(Repetition loop) {
      List<Value> last = each(stretch, loop::last);
      List<Value> missing = zip(each(limit, loop::last), each(sum, loop::last), Value::minus);
      Value nearer = size(missing).below(size(zip(missing, last, Value::plus)));
      return nearer
          .and(
              atMost(
                  size(missing),
                  size(last).times(min(loop.last(reach).times(2), reach.number(LONGEST_TAIL)))))
          .or(atMost(size(missing).plus(size(last)), loop.last(error).times(AT_SINGULARITY)));
    }
  }
}
