package dev.lambdify4j.ir.library;

import dev.lambdify4j.kernel.Operation;

/** Exponentials and logarithms in the combinations that statistics needs, in either precision. */
public final class Logistic {
  private Logistic() {}

  public static Value expit(Value x) {
    Value decay = x.abs().negated().exp();
    return x.below(0).select(decay, x.number(1)).over(decay.plus(1));
  }

  public static Value logExpit(Value x) {
    return x.min(0).minus(x.abs().negated().exp().log1p());
  }

  public static Value logit(Value p) {
    Value excess = p.timesPlus(2, -1);
    Value smaller = p.apply(Operation.MIN, p.subtractedFrom(1));
    // The quotient would overflow.
    Value tiny = p.abs().below(0x1p-100);
    return tiny.select(p.log(), excess.abs().over(smaller).log1p().withSignOf(excess));
  }

  public static Value xlogy(Value x, Value y) {
    return timesOrZero(x, y, y.log());
  }

  public static Value xlog1py(Value x, Value y) {
    return timesOrZero(x, y, y.log1p());
  }

  public static Value logaddexp(Value x, Value y) {
    return x.apply(Operation.MAX, y).plus(gap(x, y).exp().log1p());
  }

  public static Value logaddexp2(Value x, Value y) {
    Value log = gap(x, y).apply(Operation.EXP2).log1p();
    return log.timesPlus(1.4426950408889634, x.apply(Operation.MAX, y));
  }

  private static Value timesOrZero(Value x, Value y, Value log) {
    return x.equalTo(0).and(y.equalTo(y)).select(0, x.times(log));
  }

  /** Returns the smaller less the larger, which is 0 also for equal infinities. */
  private static Value gap(Value x, Value y) {
    return x.equalTo(y).select(0, x.minus(y).abs().negated());
  }
}
