package dev.lambdify4j.ir.library;

import static dev.lambdify4j.ir.library.Coefficients.LN_2;
import static dev.lambdify4j.ir.library.Coefficients.POW;
import static dev.lambdify4j.ir.library.Coefficients.TWO_THIRDS;

import dev.lambdify4j.ir.library.Logarithms.Parts;

/** Powers and roots. */
final class Powers {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private Powers() {}

  /** The exponential multiplies this logarithm's error by up to 745, so it needs extra digits. */
  private static Compensated extendedLog(Value x, Cases cases) {
    Parts parts = Parts.of(x, cases);
    Value f = parts.f();
    Value inverse = x.number(1).over(parts.mantissa().plus(1));
    Value s = f.times(inverse);
    Value sLow = s.negated().timesPlus(f, s.timesPlus(-2, f)).times(inverse);

    Compensated square = Compensated.product(s, s);
    Compensated cube = Compensated.product(s, square.value());
    Value twoThirds = x.number(TWO_THIRDS.part(0, x));
    Compensated cubic = Compensated.product(cube.value(), twoThirds);
    Value cubicLow = s.timesPlus(square.error(), cube.error()).timesPlus(twoThirds, cubic.error());
    Value higher =
        square.value().timesPlus(POW.at(square.value()), x.number(TWO_THIRDS.part(1, x)));
    // What s lacks, times the derivative of the series.
    Value slope = square.value().timesPlus(square.value().timesPlus(2, 2), x.number(2));
    Value rest = cube.value().timesPlus(higher, sLow.timesPlus(slope, cubicLow));

    Compensated series = Compensated.orderedSum(s.plus(s), cubic.value());
    Value high = parts.k().timesPlus(LN_2.part(0, x), series.value());
    Value lost = parts.k().timesPlus(LN_2.part(0, x), high.negated()).plus(series.value());
    return Compensated.orderedSum(
        high, parts.k().timesPlus(LN_2.part(1, x), lost.plus(series.error())).plus(rest));
  }

  static Value pow(Value x, Value y, Cases cases) {
    if (!cases.areOrdinary()) {
      return powOfAny(x, y, cases);
    }
    Compensated log = extendedLog(x, cases);
    Compensated exponent = Compensated.product(y, log.value());
    return Exponentials.exp(exponent.value(), y.timesPlus(log.error(), exponent.error()), cases);
  }

  private static Value powOfAny(Value x, Value y, Cases cases) {
    Value size = x.abs();
    Compensated log = extendedLog(size, cases);
    Value logHigh =
        size.equalTo(0).select(-INFINITY, size.below(INFINITY).select(log.value(), size));
    Compensated exponent = Compensated.product(y, logHigh);
    Value low =
        exponent
            .value()
            .abs()
            .below(1000)
            .select(y.timesPlus(log.error(), exponent.error()), x.number(0));
    Value magnitude = Exponentials.exp(exponent.value(), low, cases);

    Value power = y.abs();
    Value half = power.times(0.5);
    Value whole = Rounding.roundMagnitude(power).equalTo(power);
    Value negativeFactor =
        whole.select(
            Rounding.roundMagnitude(half).equalTo(half).select(1, x.number(-1)),
            size.equalTo(0).or(size.equalTo(INFINITY)).select(1, x.number(Double.NaN)));
    Value result = Bits.signOf(x).below(0).select(magnitude.times(negativeFactor), magnitude);
    Value one = y.equalTo(0).or(power.equalTo(INFINITY).select(size, x).equalTo(1));
    return one.select(1, result);
  }

  static Value cbrt(Value x, Cases cases) {
    Value positive = x.abs().above(0);
    // The correction of a tiny root would underflow.
    Value small = x.abs().below(Precision.pick(x, 0x1p-960, 0x1p-100));
    Value tiny = cases.areOrdinary() ? small : positive.and(small);
    double lift = Precision.pick(x, 0x1p50, 0x1p20);
    Value scale = cases.include(tiny) ? tiny.select(lift, x.number(1)) : x.number(1);
    Value size = x.abs().times(scale.squared().times(scale));

    Value guess = Exponentials.normalExp(Parts.of(size, cases).log().times(1.0 / 3));
    Compensated square = Compensated.product(guess, guess);
    Value excess = square.error().timesPlus(guess, square.value().timesPlus(guess, size.negated()));
    Value root =
        Bits.negatedBy(excess.over(square.value()).timesPlus(-1.0 / 3, guess).over(scale), x);
    return cases.areOrdinary() ? root : positive.and(size.below(INFINITY)).select(root, x);
  }

  /** Neither square is fused into the sum, so that the operands may change places. */
  static Value hypot(Value x, Value y, Cases cases) {
    Value square = x.squared().plus(y.squared());
    Value small = square.below(Precision.pick(x, 0x1p-960, 0x1p-96));
    if (cases.areOrdinary()) {
      cases.leaveOut(small);
      cases.leaveOut(square.below(Precision.pick(x, 0x1p1000, 0x1p120)).not());
      return square.sqrt();
    }
    // The square does not tell, since an infinity outweighs a NaN.
    double most = Precision.pick(x, 0x1p500, 0x1p60);
    Value huge = x.abs().above(most).or(y.abs().above(most));
    Value rare = huge.or(small.and(x.abs().plus(y.abs()).above(0)));
    if (!cases.include(rare)) {
      return square.sqrt();
    }
    Value lift = x.number(Precision.pick(x, 0x1p600, 0x1p100));
    Value scale = huge.select(Precision.pick(x, 0x1p-600, 0x1p-70), lift);
    Value scaled = x.times(scale).squared().plus(y.times(scale).squared()).sqrt().over(scale);
    return rare.select(x.isInfinite().or(y.isInfinite()).select(INFINITY, scaled), square.sqrt());
  }
}
