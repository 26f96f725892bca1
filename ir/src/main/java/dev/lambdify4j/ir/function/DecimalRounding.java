package dev.lambdify4j.ir.function;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.library.Value;
import dev.lambdify4j.kernel.Operation;

/** Rounding to a number of decimal places, which may be negative. A half goes to the even digit. */
final class DecimalRounding {
  /** The largest power of 10 that is an {@code i64}. */
  private static final int MOST_DIGITS = 18;

  private DecimalRounding() {}

  /** NumPy's: scales, rounds and scales back. So 0.15, stored a little lower, gives 0.2. */
  static Value ofScaled(Value x, Value places) {
    return round(x, places, false);
  }

  /** Python's: the stored number decides, so 0.15 gives 0.1. */
  static Value ofStored(Value x, Value places) {
    return round(x, places, true);
  }

  private static Value round(Value x, Value places, boolean exactly) {
    Value scale = x.number(10).apply(Operation.POW, places.abs()).apply(Operation.ROUND);
    Value coarse = places.below(0);
    Value scaled = coarse.select(x.over(scale), x.times(scale));
    Value whole = scaled.apply(Operation.ROUND);
    if (exactly) {
      Value lost =
          coarse.select(scaled.negated().timesPlus(scale, x), x.timesPlus(scale, scaled.negated()));
      Value falseTie = scaled.minus(whole).abs().equalTo(0.5).and(lost.equalTo(0).not());
      whole = falseTie.select(scaled.plus(x.number(0.5).withSignOf(lost)).withSignOf(x), whole);
    }
    Value rounded =
        coarse.select(whole.equalTo(0).select(whole, whole.times(scale)), whole.over(scale));
    // From here on, x has no digit in that place.
    double limit = x.element() == ElementType.F32 ? 0x1p24 : 0x1p53;
    return scaled.abs().below(limit).or(places.isNan()).select(rounded, x);
  }

  static Value ofInteger(Value n, Value places) {
    Value digits = FloatingPoint.clamped(places, MOST_DIGITS).negated();
    Value unit = Powers.ofIntegers(n.number(10), digits.apply(Operation.MAX, n.number(0)));
    Value units = n.apply(Operation.FLOOR_DIVIDE, unit);
    Value twiceRest = n.apply(Operation.FLOOR_MODULO, unit).times(2);
    Value roundsUp = unit.below(twiceRest.plus(units.and(n.number(1))));
    return places.below(-MOST_DIGITS).select(0, roundsUp.select(units.plus(1), units).times(unit));
  }
}
