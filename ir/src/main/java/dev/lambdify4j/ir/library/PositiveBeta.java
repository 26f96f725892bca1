package dev.lambdify4j.ir.library;

import dev.lambdify4j.kernel.Operation;

/** The beta function of {@code f64} values, where they are positive and of ordinary size. */
public final class PositiveBeta {
  private PositiveBeta() {}

  /** Returns {@code otherwise} for the other arguments. */
  public static Value value(Value x, Value y, Value otherwise) {
    return isOrdinary(x, y).select(stirling(x, y), otherwise);
  }

  /** Returns {@code otherwise} for the other arguments, and where beta underflows. */
  public static Value log(Value x, Value y, Value otherwise) {
    Value beta = stirling(x, y);
    return isOrdinary(x, y).and(beta.above(Double.MIN_NORMAL)).select(beta.log(), otherwise);
  }

  private static Value isOrdinary(Value x, Value y) {
    return x.apply(Operation.MIN, y).above(0x1p-70).and(x.plus(y).below(0x1p40));
  }

  /** Raises an argument below 1 by one step of the recurrence. */
  private static Value stirling(Value x, Value y) {
    Value smaller = x.apply(Operation.MIN, y);
    Value larger = x.apply(Operation.MAX, y);
    Value a = GammaFunctions.lifted(smaller);
    Value b = GammaFunctions.lifted(larger);
    Value steps = step(smaller, larger).times(step(larger, a));
    Compensated sum = Compensated.orderedSum(a.apply(Operation.MAX, b), a.apply(Operation.MIN, b));
    Value rests = rest(a).times(rest(b)).over(rest(sum.value()));
    Value width = a.reciprocal().plus(b.reciprocal()).times(2 * Math.PI).sqrt();
    Value drift = lostInShare(a, sum).plus(lostInShare(b, sum)).exp();
    Value factor = steps.times(rests).times(width).times(drift);
    Value beta = factor.times(shareToThe(b, sum)).times(shareToThe(a, sum));
    return x.equalTo(1).or(y.equalTo(1)).select(x.times(y).reciprocal(), beta);
  }

  private static Value step(Value lifted, Value other) {
    return lifted.below(1).select(lifted.plus(other).over(lifted), lifted.number(1));
  }

  private static Value rest(Value z) {
    return GammaCoefficients.GAMMA.at(z.reciprocal()).timesPlus(z.reciprocal(), 1);
  }

  private static Value shareToThe(Value part, Compensated sum) {
    return part.over(sum.value()).apply(Operation.POW, part);
  }

  /** Returns what the rounding of the share takes from the logarithm of its power. */
  private static Value lostInShare(Value part, Compensated sum) {
    Value share = part.over(sum.value()).negated();
    return share.timesPlus(sum.error(), share.timesPlus(sum.value(), part));
  }
}
