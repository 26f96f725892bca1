package dev.lambdify4j.backend.vector.math;

import static dev.lambdify4j.backend.vector.math.Coefficients.LN_2;
import static dev.lambdify4j.backend.vector.math.Coefficients.POW;
import static dev.lambdify4j.backend.vector.math.Coefficients.TWO_THIRDS;

import dev.lambdify4j.backend.vector.lane.Kind;
import dev.lambdify4j.backend.vector.lane.LaneValue;
import dev.lambdify4j.backend.vector.math.Logarithms.Parts;
import dev.lambdify4j.kernel.Operation;

/** Powers and roots. */
final class Powers {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private Powers() {}

  /** A number with more digits than a lane has, as a sum. */
  private record Extended(LaneValue high, LaneValue low) {
    static Extended product(LaneValue a, LaneValue b) {
      LaneValue high = a.times(b);
      return new Extended(high, a.fma(b, high.negate()));
    }

    static Extended sum(LaneValue larger, LaneValue smaller) {
      LaneValue high = larger.plus(smaller);
      return new Extended(high, larger.minus(high).plus(smaller));
    }
  }

  /** The exponential multiplies this logarithm's error by up to 745, so it needs extra digits. */
  private static Extended extendedLog(LaneValue x) {
    Kind kind = x.kind();
    Parts parts = Parts.of(x);
    LaneValue f = parts.f();
    LaneValue inverse = x.real(1).over(parts.mantissa().plus(1));
    LaneValue s = f.times(inverse);
    LaneValue sLow = s.negate().fma(f, s.fma(-2, f)).times(inverse);

    Extended square = Extended.product(s, s);
    Extended cube = Extended.product(s, square.high());
    LaneValue twoThirds = x.real(TWO_THIRDS.part(0, kind));
    Extended cubic = Extended.product(cube.high(), twoThirds);
    LaneValue cubicLow = s.fma(square.low(), cube.low()).fma(twoThirds, cubic.low());
    LaneValue higher = square.high().fma(POW.at(square.high()), x.real(TWO_THIRDS.part(1, kind)));
    // What s lacks, times the derivative of the series.
    LaneValue slope = square.high().fma(square.high().fma(2, 2), x.real(2));
    LaneValue rest = cube.high().fma(higher, sLow.fma(slope, cubicLow));

    Extended series = Extended.sum(s.plus(s), cubic.high());
    LaneValue high = parts.k().fma(LN_2.part(0, kind), series.high());
    LaneValue lost = parts.k().fma(LN_2.part(0, kind), high.negate()).plus(series.high());
    return Extended.sum(
        high, parts.k().fma(LN_2.part(1, kind), lost.plus(series.low())).plus(rest));
  }

  static LaneValue pow(LaneValue x, LaneValue y) {
    if (!x.mayBeAssumedOrdinary()) {
      return powOfAny(x, y);
    }
    Extended log = extendedLog(x);
    Extended exponent = Extended.product(y, log.high());
    return Exponentials.exp(exponent.high(), y.fma(log.low(), exponent.low()));
  }

  private static LaneValue powOfAny(LaneValue x, LaneValue y) {
    LaneValue size = x.abs();
    Extended log = extendedLog(size);
    LaneValue logHigh =
        size.equalTo(0).select(-INFINITY, size.less(INFINITY).select(log.high(), size));
    Extended exponent = Extended.product(y, logHigh);
    LaneValue low =
        exponent.high().abs().less(1000).select(y.fma(log.low(), exponent.low()), x.real(0));
    LaneValue magnitude = Exponentials.exp(exponent.high(), low);

    LaneValue power = y.abs();
    LaneValue half = power.times(0.5);
    LaneValue whole = Rounding.roundMagnitude(power).equalTo(power);
    LaneValue negativeFactor =
        whole.select(
            Rounding.roundMagnitude(half).equalTo(half).select(1, -1),
            size.equalTo(0).or(size.equalTo(INFINITY)).select(1, Double.NaN));
    LaneValue result = x.bits().hasHighestBit().select(magnitude.times(negativeFactor), magnitude);
    LaneValue one = y.equalTo(0).or(power.equalTo(INFINITY).select(size, x).equalTo(1));
    return one.select(1, result);
  }

  static LaneValue cbrt(LaneValue x) {
    LaneValue size = x.abs();
    LaneValue guess = Exponentials.normalExp(Parts.of(size).log().times(1.0 / 3));
    Extended square = Extended.product(guess, guess);
    LaneValue excess = square.low().fma(guess, square.high().fma(guess, size.negate()));
    LaneValue root = excess.over(square.high()).fma(-1.0 / 3, guess).negatedBy(x.bits());
    LaneValue positive = size.greater(0);
    LaneValue underflows = positive.and(size.less(x.kind().pick(0x1p-960, 0x1p-100)));
    return positive
        .and(size.less(INFINITY))
        .select(root, x)
        .rescued(underflows, Operation.CBRT, x, x);
  }

  static LaneValue hypot(LaneValue x, LaneValue y) {
    Kind kind = x.kind();
    LaneValue swap = x.abs().less(y.abs());
    LaneValue larger = swap.select(y.abs(), x.abs());
    LaneValue smaller = swap.select(x.abs(), y.abs());
    double huge = kind.pick(0x1p500, 0x1p60);
    // A NaN is neither larger nor smaller, so an infinity beside it may be either.
    LaneValue rare =
        larger
            .greater(huge)
            .or(smaller.greater(huge))
            .or(larger.greater(0).and(larger.less(kind.pick(0x1p-480, 0x1p-48))));
    return larger.fma(larger, smaller.times(smaller)).sqrt().rescued(rare, Operation.HYPOT, x, y);
  }
}
