package dev.lambdify4j.backend.vector.math;

import static dev.lambdify4j.backend.vector.math.Coefficients.LN_2;
import static dev.lambdify4j.backend.vector.math.Coefficients.POW;
import static dev.lambdify4j.backend.vector.math.Coefficients.TWO_THIRDS;

import dev.lambdify4j.backend.vector.lane.Kind;
import dev.lambdify4j.backend.vector.lane.Value;
import dev.lambdify4j.backend.vector.math.Logarithms.Parts;
import dev.lambdify4j.kernel.Operation;

/** Powers and roots. */
final class Powers {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private Powers() {}

  /** A number with more digits than a lane has, as a sum. */
  private record Extended(Value high, Value low) {
    static Extended product(Value a, Value b) {
      Value high = a.times(b);
      return new Extended(high, a.fma(b, high.negate()));
    }

    static Extended sum(Value larger, Value smaller) {
      Value high = larger.plus(smaller);
      return new Extended(high, larger.minus(high).plus(smaller));
    }
  }

  /** The exponential multiplies this logarithm's error by up to 745, so it needs extra digits. */
  private static Extended extendedLog(Value x) {
    Kind kind = x.kind();
    Parts parts = Parts.of(x);
    Value f = parts.f();
    Value inverse = x.real(1).over(parts.mantissa().plus(1));
    Value s = f.times(inverse);
    Value sLow = s.negate().fma(f, s.fma(-2, f)).times(inverse);

    Extended square = Extended.product(s, s);
    Extended cube = Extended.product(s, square.high());
    Value twoThirds = x.real(TWO_THIRDS.part(0, kind));
    Extended cubic = Extended.product(cube.high(), twoThirds);
    Value cubicLow = s.fma(square.low(), cube.low()).fma(twoThirds, cubic.low());
    Value higher = square.high().fma(POW.at(square.high()), x.real(TWO_THIRDS.part(1, kind)));
    // What s lacks, times the derivative of the series.
    Value slope = square.high().fma(square.high().fma(2, 2), x.real(2));
    Value rest = cube.high().fma(higher, sLow.fma(slope, cubicLow));

    Extended series = Extended.sum(s.plus(s), cubic.high());
    Value high = parts.k().fma(LN_2.part(0, kind), series.high());
    Value lost = parts.k().fma(LN_2.part(0, kind), high.negate()).plus(series.high());
    return Extended.sum(
        high, parts.k().fma(LN_2.part(1, kind), lost.plus(series.low())).plus(rest));
  }

  static Value pow(Value x, Value y) {
    if (!x.mayBeAssumedOrdinary()) {
      return powOfAny(x, y);
    }
    Extended log = extendedLog(x);
    Extended exponent = Extended.product(y, log.high());
    return Exponentials.exp(exponent.high(), y.fma(log.low(), exponent.low()));
  }

  private static Value powOfAny(Value x, Value y) {
    Value size = x.abs();
    Extended log = extendedLog(size);
    Value logHigh = size.equalTo(0).select(-INFINITY, size.less(INFINITY).select(log.high(), size));
    Extended exponent = Extended.product(y, logHigh);
    Value low =
        exponent.high().abs().less(1000).select(y.fma(log.low(), exponent.low()), x.real(0));
    Value magnitude = Exponentials.exp(exponent.high(), low);

    Value power = y.abs();
    Value half = power.times(0.5);
    Value whole = Rounding.roundMagnitude(power).equalTo(power);
    Value negativeFactor =
        whole.select(
            Rounding.roundMagnitude(half).equalTo(half).select(1, -1),
            size.equalTo(0).or(size.equalTo(INFINITY)).select(1, Double.NaN));
    Value result = x.bits().hasHighestBit().select(magnitude.times(negativeFactor), magnitude);
    Value one = y.equalTo(0).or(power.equalTo(INFINITY).select(size, x).equalTo(1));
    return one.select(1, result);
  }

  static Value cbrt(Value x) {
    Value size = x.abs();
    Value guess = Exponentials.normalExp(Parts.of(size).log().times(1.0 / 3));
    Extended square = Extended.product(guess, guess);
    Value excess = square.low().fma(guess, square.high().fma(guess, size.negate()));
    Value root = excess.over(square.high()).fma(-1.0 / 3, guess).negatedBy(x.bits());
    Value positive = size.greater(0);
    Value underflows = positive.and(size.less(x.kind().pick(0x1p-960, 0x1p-100)));
    return positive
        .and(size.less(INFINITY))
        .select(root, x)
        .rescued(underflows, Operation.CBRT, x, x);
  }

  static Value hypot(Value x, Value y) {
    Kind kind = x.kind();
    Value swap = x.abs().less(y.abs());
    Value larger = swap.select(y.abs(), x.abs());
    Value smaller = swap.select(x.abs(), y.abs());
    double huge = kind.pick(0x1p500, 0x1p60);
    // A NaN is neither larger nor smaller, so an infinity beside it may be either.
    Value rare =
        larger
            .greater(huge)
            .or(smaller.greater(huge))
            .or(larger.greater(0).and(larger.less(kind.pick(0x1p-480, 0x1p-48))));
    return larger.fma(larger, smaller.times(smaller)).sqrt().rescued(rare, Operation.HYPOT, x, y);
  }
}
