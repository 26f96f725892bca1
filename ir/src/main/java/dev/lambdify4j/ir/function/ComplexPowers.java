package dev.lambdify4j.ir.function;

import dev.lambdify4j.ir.library.ComplexValue;
import dev.lambdify4j.ir.library.Value;
import dev.lambdify4j.kernel.Operation;

/** Complex roots, exponentials, logarithms and powers, on their principal branches. */
final class ComplexPowers {
  /** Below this, {@code exp} is finite. */
  static final double LARGEST_EXPONENT = 709;

  /** As in NumPy, whose products keep Gaussian integers exact. */
  private static final int LARGEST_BY_PRODUCTS = 99;

  private ComplexPowers() {}

  static ComplexValue sqrt(ComplexValue z) {
    Value scale = z.safeScale();
    ComplexValue safe = z.scaled(scale);
    Value larger = safe.re().abs().plus(safe.abs()).times(0.5).sqrt().over(scale.sqrt());
    Value smaller = z.isZero().select(0, z.im().abs().over(larger.times(2)));
    Value isLeft = z.re().below(0);
    ComplexValue root =
        new ComplexValue(
            isLeft.select(smaller, larger), isLeft.select(larger, smaller).withSignOf(z.im()));
    return new ComplexValue(z.im().abs(), z.im()).where(z.im().isInfinite(), root);
  }

  static ComplexValue cbrt(ComplexValue z) {
    Value scale = z.safeScale();
    Value size = z.scaled(scale).abs().apply(Operation.CBRT).over(scale.apply(Operation.CBRT));
    return polar(size, z.angle().over(size.number(3)));
  }

  static ComplexValue exp(ComplexValue z) {
    Value size = z.re().apply(Operation.EXP);
    ComplexValue large =
        new ComplexValue(
            timesLargeExp(z.im().apply(Operation.COS), z.re()),
            timesLargeExp(z.im().apply(Operation.SIN), z.re()));
    ComplexValue plain =
        new ComplexValue(z.im().apply(Operation.COS), z.im().apply(Operation.SIN)).scaled(size);
    return plain.where(
        plain.taxicabSize().below(ComplexValue.LARGE),
        large.where(z.re().above(LARGEST_EXPONENT), polar(size, z.im())));
  }

  /** Returns {@code factor * exp(x)}, which may be finite or zero where {@code exp(x)} is not. */
  static Value timesLargeExp(Value factor, Value x) {
    Value root = x.times(0.25).apply(Operation.EXP);
    return factor.equalTo(0).select(factor, factor.times(root).times(root).times(root).times(root));
  }

  private static ComplexValue polar(Value size, Value angle) {
    ComplexValue point =
        new ComplexValue(
            size.times(angle.apply(Operation.COS)),
            angle.equalTo(0).select(angle, size.times(angle.apply(Operation.SIN))));
    return ComplexValue.ofReal(size).where(size.equalTo(0).and(angle.isFinite().not()), point);
  }

  static ComplexValue expm1(ComplexValue z) {
    ComplexValue exp = exp(z);
    Value versine = z.im().times(0.5).apply(Operation.SIN).squared().times(2);
    Value near = z.re().apply(Operation.EXPM1).times(z.im().apply(Operation.COS)).minus(versine);
    return new ComplexValue(z.re().abs().below(1).select(near, exp.re().minus(1)), exp.im());
  }

  static ComplexValue log(ComplexValue z) {
    return new ComplexValue(logOfAbs(z), z.angle());
  }

  static Value logOfAbs(ComplexValue z) {
    Value larger = z.largerPart();
    Value smaller = z.re().abs().apply(Operation.MIN, z.im().abs());
    Value excess = smaller.timesPlus(smaller, larger.timesPlus(larger, larger.number(-1)));
    Value scale = z.safeScale();
    Value logOfScale =
        larger
            .above(ComplexValue.HUGE)
            .select(
                StrictMath.log(0.25),
                larger
                    .below(ComplexValue.TINY)
                    .select(StrictMath.log(ComplexValue.LIFT), scale.number(0)));
    return larger
        .above(0.5)
        .and(larger.below(2))
        .select(
            excess.apply(Operation.LOG1P).times(0.5),
            z.scaled(scale).abs().apply(Operation.LOG).minus(logOfScale));
  }

  static ComplexValue log1p(ComplexValue z) {
    ComplexValue log = log(new ComplexValue(z.re().plus(1), z.im()));
    Value excess = z.im().timesPlus(z.im(), z.re().timesPlus(z.re(), z.re().times(2)));
    Value near = excess.apply(Operation.LOG1P).times(0.5);
    return new ComplexValue(z.largerPart().below(0.5).select(near, log.re()), log.im());
  }

  static ComplexValue power(ComplexValue base, ComplexValue exponent) {
    Value y = exponent.re();
    ComplexValue one = ComplexValue.ofReal(y.number(1));
    if (exponent.isReal() && Powers.isIntegerUpTo(y, LARGEST_BY_PRODUCTS)) {
      long count = (long) y.node().doubleValue();
      ComplexValue factor = count < 0 ? base.reciprocal() : base;
      return Powers.byProducts(factor, Math.abs(count), one, ComplexValue::times);
    }
    if (exponent.isReal() && y.isConstant(0.5)) {
      return sqrt(base);
    }
    ComplexValue general = exponent.isReal() ? realPower(base, y) : exp(exponent.times(log(base)));
    ComplexValue ofZero =
        ComplexValue.ofReal(y.number(0))
            .where(y.above(0), new ComplexValue(y.number(Double.NaN), y.number(Double.NaN)));
    return one.where(exponent.isZero(), ofZero.where(base.isZero(), general));
  }

  private static ComplexValue realPower(ComplexValue base, Value exponent) {
    Value scale = base.safeScale();
    Value scaledSize = base.scaled(scale).abs().apply(Operation.POW, exponent);
    Value size =
        scale.equalTo(1).select(scaledSize, scaledSize.over(scale.apply(Operation.POW, exponent)));
    return polar(size, base.angle().times(exponent));
  }
}
