package dev.lambdify4j.ir.function;

import dev.lambdify4j.ir.library.ComplexValue;
import dev.lambdify4j.ir.library.Value;
import dev.lambdify4j.kernel.Operation;

/**
 * The inverse circular and hyperbolic functions of one complex number, in Kahan's forms. The sign
 * of a zero chooses the side of a cut, as in C and NumPy.
 *
 * @param oneMinus the real part of {@code 1 - z}, to full accuracy
 * @param onePlus the real part of {@code 1 + z}, to full accuracy
 */
record ComplexInverses(ComplexValue z, Value oneMinus, Value onePlus) {
  /** Beyond this, a square may overflow, and 1 is nothing beside it. */
  private static final double LARGE = 0x1p500;

  static ComplexInverses of(ComplexValue z) {
    return new ComplexInverses(z, z.re().subtractedFrom(1), z.re().plus(1));
  }

  /** Near a branch point, the rounding of the reciprocal must not reach the distance from it. */
  static ComplexInverses ofReciprocal(ComplexValue z) {
    ComplexValue w = z.reciprocal();
    // Division may lose the sign of a zero, and with it the side of the cut.
    ComplexInverses plain =
        of(new ComplexValue(w.re().withSignOf(z.re()), w.im().withSignOf(z.im().negated())));
    Value isNear = z.largerPart().above(0.5).and(z.largerPart().below(2));
    Value norm = z.re().squared().plus(z.im().squared());
    Value oneMinus = z.re().minus(1).timesPlus(z.re(), z.im().squared()).over(norm);
    Value onePlus = z.re().plus(1).timesPlus(z.re(), z.im().squared()).over(norm);
    return new ComplexInverses(
        plain.z, isNear.select(oneMinus, plain.oneMinus), isNear.select(onePlus, plain.onePlus));
  }

  static ComplexValue acot(ComplexValue z) {
    ComplexValue general = ofReciprocal(z.swapped()).atanh().swapped().negated();
    return ComplexValue.ofReal(z.re().number(Math.PI / 2)).where(z.isZero(), general);
  }

  ComplexValue asin() {
    Value cosine = left().re().times(right().re()).minus(left().im().times(right().im()));
    Value run = isLarge().select(z.im().abs(), cosine);
    return new ComplexValue(z.re().apply(Operation.ATAN2, run), height().withSignOf(z.im()));
  }

  ComplexValue acos() {
    return new ComplexValue(angleOfCosine(), height().withSignOf(z.im()).negated());
  }

  ComplexValue acosh() {
    return new ComplexValue(height(), angleOfCosine().withSignOf(z.im()));
  }

  ComplexValue atanh() {
    Value y = z.im();
    Value gap = oneMinus.apply(Operation.MIN, onePlus);
    Value ratio = z.re().abs().times(4).over(gap.squared().plus(y.squared()));
    Value usual = ratio.apply(Operation.LOG1P).times(0.25);
    Value atPole = y.abs().apply(Operation.LOG).subtractedFrom(PowerFunctions.LOG_2).times(0.5);
    Value re = gap.equalTo(0).and(y.abs().below(1 / LARGE)).select(atPole, usual);
    Value im = y.times(2).apply(Operation.ATAN2, oneMinus.times(onePlus).minus(y.squared()));
    ComplexValue far =
        new ComplexValue(
            z.reciprocal().re().withSignOf(z.re()), y.number(Math.PI / 2).withSignOf(y));
    return far.where(isLarge(), new ComplexValue(re.withSignOf(z.re()), im.times(0.5)));
  }

  ComplexValue asinSlope() {
    return left().reciprocal().over(right());
  }

  /** Returns the derivative of {@code asec} at the number whose reciprocal this holds. */
  ComplexValue asecSlope() {
    return z.over(left()).times(z.over(right()));
  }

  ComplexValue acoshSlope() {
    return ComplexPowers.sqrt(new ComplexValue(oneMinus.negated(), z.im()))
        .reciprocal()
        .over(right());
  }

  ComplexValue atanhSlope() {
    return new ComplexValue(oneMinus, z.im().negated())
        .reciprocal()
        .over(new ComplexValue(onePlus, z.im()));
  }

  private Value angleOfCosine() {
    Value half = left().re().apply(Operation.ATAN2, right().re());
    return isLarge().select(z.im().abs().apply(Operation.ATAN2, z.re()), half.times(2));
  }

  /** Returns the size of the imaginary part of both {@code asin} and {@code acos}. */
  private Value height() {
    Value sinh = left().re().times(right().im()).minus(left().im().times(right().re()));
    return isLarge()
        .select(
            ComplexPowers.logOfAbs(z).plus(PowerFunctions.LOG_2),
            HyperbolicFunctions.asinh(sinh).abs());
  }

  private ComplexValue left() {
    return ComplexPowers.sqrt(new ComplexValue(oneMinus, z.im().negated()));
  }

  private ComplexValue right() {
    return ComplexPowers.sqrt(new ComplexValue(onePlus, z.im()));
  }

  private Value isLarge() {
    return z.largerPart().above(LARGE);
  }
}
