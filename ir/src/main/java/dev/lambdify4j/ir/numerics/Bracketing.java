package dev.lambdify4j.ir.numerics;

import static dev.lambdify4j.ir.numerics.Reals.EPSILON;
import static dev.lambdify4j.ir.numerics.Reals.carry;
import static dev.lambdify4j.ir.numerics.Reals.each;
import static dev.lambdify4j.ir.numerics.Reals.max;
import static dev.lambdify4j.ir.numerics.Reals.min;
import static dev.lambdify4j.ir.numerics.Reals.set;
import static dev.lambdify4j.ir.numerics.Reals.truth;

import dev.lambdify4j.ir.library.Repetition;
import dev.lambdify4j.ir.library.Value;
import dev.lambdify4j.kernel.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A root between two points, by Chandrupatla's method: inverse quadratic interpolation where that
 * is safe, and else bisection.
 */
public final class Bracketing {
  /** Bisection takes the widest bracket down to the narrowest in fewer steps than this. */
  public static final int MOST_STEPS = 2200;

  private Bracketing() {}

  /** Returns the root, or NaN if the signs at the ends agree or what lies between is no root. */
  public static Value root(Value from, Value to, UnaryOperator<Value> function, Accuracy accuracy) {
    Value zero = from.number(0);
    Repetition loop = new Repetition(from.folder());
    // The root lies between a, the newest point, and b. The point c was dropped last.
    Value x = loop.carry("x", from);
    Value a = loop.carry("a", from);
    Value b = loop.carry("b", from);
    Value fa = loop.carry("fa", zero);
    Value fb = loop.carry("fb", zero);
    Value root = loop.carry("root", zero.number(Double.NaN));
    Value isFirst = loop.round().equalTo(0);

    Value fx = function.apply(x);
    Value keepsB = fx.below(0).apply(Operation.XOR, fa.below(0)).not();
    Value c = keepsB.select(a, b);
    Value fc = keepsB.select(fa, fb);
    Value other = keepsB.select(b, a);
    Value fOther = keepsB.select(fb, fa);
    Value best = fx.abs().below(fOther.abs()).or(isFirst).select(x, other);
    Value span = other.minus(x);
    Value least = best.abs().times(EPSILON).plus(Double.MIN_NORMAL).over(span.abs());
    Value xi = x.minus(other).over(c.minus(other));
    Value phi = fx.minus(fOther).over(fc.minus(fOther));
    Value isSafe =
        phi.squared().below(xi).and(phi.subtractedFrom(1).squared().below(xi.subtractedFrom(1)));
    Value interpolated =
        fx.over(fOther.minus(fx))
            .times(fc.over(fOther.minus(fc)))
            .plus(
                c.minus(x)
                    .over(span)
                    .times(fx.over(fc.minus(fx)))
                    .times(fOther.over(fc.minus(fOther))));
    Value fraction = min(max(interpolated, least), least.subtractedFrom(1));
    Value next = isSafe.select(x.plus(fraction.times(span)), x.times(0.5).plus(other.times(0.5)));
    Value isZero = fx.equalTo(0);
    Value fails =
        fx.isNan().or(x.isFinite().not()).or(loop.round().equalTo(1).and(keepsB).and(isZero.not()));
    Value ends = isZero.or(least.above(0.5).and(isFirst.not()));
    loop.set(x, isFirst.select(to, next));
    loop.set(a, x);
    loop.set(fa, fx);
    loop.set(b, other);
    loop.set(fb, fOther);
    loop.set(root, ends.and(fails.not()).select(isZero.select(x, best), root));
    loop.repeat(Math.min(MOST_STEPS, accuracy.evaluations()), ends.or(fails));

    Value found = loop.last(root);
    return found
        .isNan()
        .select(
            found,
            crosses(found, min(from, to), max(from, to), function, accuracy)
                .select(found, zero.number(Double.NaN)));
  }

  /**
   * Tells whether a function grows away from a point, with opposite signs. The bracket also closes
   * on a pole, on a jump, and somewhere in the rounding noise around a multiple root.
   */
  private static Value crosses(
      Value root, Value low, Value high, UnaryOperator<Value> function, Accuracy accuracy) {
    Value zero = root.number(0);
    Repetition tries = new Repetition(root.folder());
    // A root at 0 is often found as a rounding error, which has no digits to get right.
    Value absolute = min(max(low.abs(), high.abs()), zero.number(1)).times(0x1p-40);
    Value relative = root.abs().times(Math.max(accuracy.tolerance() / 2, 16 * EPSILON));
    Value distance = tries.round().equalTo(0).select(relative, absolute);

    // The probes lie at -16, -4, -1, 1, 4 and 16 times the distance.
    Repetition probes = new Repetition(root.folder());
    List<Value> values = carry(probes, "value", 6, zero);
    Value offset = probes.carry("offset", distance.times(-16));
    Value round = probes.round();
    probes.set(
        offset,
        offset.times(round.below(2).select(0.25, round.equalTo(2).select(-1, zero.number(4)))));
    List<Value> shifted = new ArrayList<>(values.subList(1, 6));
    shifted.add(function.apply(min(max(root.plus(offset), low), high)));
    set(probes, values, shifted);
    probes.repeat(6);

    List<Value> f = each(values, probes::last);
    Value atLow = root.minus(distance.times(16)).below(low);
    Value atHigh = high.below(root.plus(distance.times(16)));
    Value opposite = f.get(2).below(0).apply(Operation.XOR, f.get(3).below(0));
    Value grows =
        atLow
            .or(isPowerLaw(f.get(2), f.get(1), f.get(0)))
            .and(atHigh.or(isPowerLaw(f.get(3), f.get(4), f.get(5))));
    Value isEnd =
        root.equalTo(low).and(f.get(0).equalTo(0)).or(root.equalTo(high).and(f.get(5).equalTo(0)));
    Value holds = grows.and(opposite.or(atLow.apply(Operation.XOR, atHigh))).or(isEnd);
    Value passed = tries.carry("passed", truth(zero, false));
    tries.set(passed, holds);
    tries.repeat(2, holds.or(absolute.below(relative)));
    return tries.last(passed);
  }

  /** Tells whether three values grow by about the same factor. */
  private static Value isPowerLaw(Value near, Value between, Value far) {
    Value factor = between.over(near);
    return factor.above(1.1).and(far.over(between).over(factor).minus(1).abs().below(0.2));
  }
}
