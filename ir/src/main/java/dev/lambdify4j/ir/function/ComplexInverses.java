package dev.lambdify4j.ir.function;

import dev.lambdify4j.kernel.Operation;

/**
 * The inverse complex circular and hyperbolic functions, in Kahan's forms. The sign of a zero
 * chooses the side of a cut, as in C and NumPy.
 */
final class ComplexInverses {
  /** Beyond this, a square may overflow, and 1 is nothing beside it. */
  private static final double LARGE = 0x1p500;

  private ComplexInverses() {}

  static ComplexValue asin(ComplexValue z) {
    ComplexValue left = rootOfOneMinus(z);
    ComplexValue right = rootOfOneMinus(z.negated());
    Value cosine = left.re().times(right.re()).minus(left.im().times(right.im()));
    Value run = isLarge(z).select(z.im().abs(), cosine);
    return new ComplexValue(z.re().apply(Operation.ATAN2, run), height(z).withSignOf(z.im()));
  }

  static ComplexValue acos(ComplexValue z) {
    return new ComplexValue(angleOfCosine(z), height(z).withSignOf(z.im()).negated());
  }

  static ComplexValue acosh(ComplexValue z) {
    return new ComplexValue(height(z), angleOfCosine(z).withSignOf(z.im()));
  }

  static ComplexValue atan(ComplexValue z) {
    return atanh(z.swapped()).swapped();
  }

  static ComplexValue acot(ComplexValue z) {
    return ComplexValue.ofReal(z.re().number(Math.PI / 2)).where(z.isZero(), atan(z.reciprocal()));
  }

  static ComplexValue atanh(ComplexValue z) {
    Value x = z.re().abs();
    Value y = z.im();
    Value gap = x.subtractedFrom(1);
    Value usual = x.times(4).over(gap.squared().plus(y.squared())).apply(Operation.LOG1P);
    Value atPole = y.abs().apply(Operation.LOG).subtractedFrom(PowerFunctions.LOG_2).times(0.5);
    Value re = gap.equalTo(0).and(y.abs().below(1 / LARGE)).select(atPole, usual.times(0.25));
    Value im = y.times(2).apply(Operation.ATAN2, gap.times(x.plus(1)).minus(y.squared()));
    ComplexValue far = new ComplexValue(z.reciprocal().re(), y.number(Math.PI / 2).withSignOf(y));
    return far.where(isLarge(z), new ComplexValue(re.withSignOf(z.re()), im.times(0.5)));
  }

  private static Value angleOfCosine(ComplexValue z) {
    Value half = rootOfOneMinus(z).re().apply(Operation.ATAN2, rootOfOneMinus(z.negated()).re());
    return isLarge(z).select(z.im().abs().apply(Operation.ATAN2, z.re()), half.times(2));
  }

  /** Returns the size of the imaginary part of both {@code asin} and {@code acos}. */
  private static Value height(ComplexValue z) {
    ComplexValue left = rootOfOneMinus(z);
    ComplexValue right = rootOfOneMinus(z.negated());
    Value sinh = left.re().times(right.im()).minus(left.im().times(right.re()));
    return isLarge(z)
        .select(
            ComplexPowers.logOfAbs(z).plus(PowerFunctions.LOG_2),
            HyperbolicFunctions.asinh(sinh).abs());
  }

  private static ComplexValue rootOfOneMinus(ComplexValue z) {
    return ComplexPowers.sqrt(new ComplexValue(z.re().subtractedFrom(1), z.im().negated()));
  }

  private static Value isLarge(ComplexValue z) {
    return z.largerPart().above(LARGE);
  }
}
