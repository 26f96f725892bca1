package dev.lambdify4j.ir.library;

import dev.lambdify4j.kernel.Operation;

/** {@code mantissa * 2^twos}, for a factor that may be far outside the range of doubles. */
record Scaled(Value mantissa, Value twos) {
  private static final int STEP = 400;

  static Scaled of(Value value) {
    return new Scaled(value, value.number(0));
  }

  Scaled times(Scaled other) {
    return new Scaled(mantissa.times(other.mantissa), twos.plus(other.twos));
  }

  /** Returns this where a condition holds, and another elsewhere. */
  Scaled where(Value condition, Scaled otherwise) {
    return new Scaled(
        condition.select(mantissa, otherwise.mantissa), condition.select(twos, otherwise.twos));
  }

  /** Returns a 1 whose mantissa takes a positive size towards the middle of the range. */
  static Scaled rescaling(Value size) {
    Value large = size.above(Math.scalb(1.0, STEP / 2));
    Value small = size.below(Math.scalb(1.0, -STEP / 2));
    return new Scaled(
        large.select(Math.scalb(1.0, -STEP), small.select(Math.scalb(1.0, STEP), size.number(1))),
        large.select(STEP, small.select(-STEP, size.number(0))));
  }

  Value value() {
    Value half = twos.times(0.5).max(-1000).min(1000).apply(Operation.EXP2);
    return mantissa.times(half).times(half);
  }
}
