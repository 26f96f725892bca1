package dev.lambdify4j.ir.library;

import dev.lambdify4j.kernel.Operation;
import java.util.List;

/** A complex number as two kernel-level reals, with its arithmetic. */
public record ComplexValue(Value re, Value im) {
  /** Beyond this, a sum of the two parts may overflow. */
  public static final double HUGE = 0x1p1021;

  /** Below this, a product with one of the parts may lose digits. */
  public static final double TINY = 0x1p-968;

  /** Numbers between this and its inverse need no care. Backends expect tests of that to pass. */
  public static final double LARGE = 0x1p400;

  /** Lifts a {@link #TINY} number clear of the subnormals. An even power, for the square root. */
  public static final double LIFT = 0x1p108;

  public static ComplexValue ofReal(Value re) {
    return new ComplexValue(re, re.number(0));
  }

  public List<Value> parts() {
    return List.of(re, im);
  }

  /** Returns this where a condition holds, and another elsewhere. */
  public ComplexValue where(Value condition, ComplexValue otherwise) {
    return new ComplexValue(condition.select(re, otherwise.re), condition.select(im, otherwise.im));
  }

  /** Tells whether the text itself says that there is no imaginary part. */
  public boolean isReal() {
    return im.isConstant(0);
  }

  public Value isZero() {
    return re.equalTo(0).and(im.equalTo(0));
  }

  public Value isInfinite() {
    return re.isInfinite().or(im.isInfinite());
  }

  public Value abs() {
    return re.apply(Operation.HYPOT, im);
  }

  public Value angle() {
    return im.apply(Operation.ATAN2, re);
  }

  public Value taxicabSize() {
    return re.abs().plus(im.abs());
  }

  public Value largerPart() {
    return re.abs().apply(Operation.MAX, im.abs());
  }

  /** Returns a power of 4 that takes this away from both ends of the range of doubles. */
  public Value safeScale() {
    Value size = largerPart();
    return size.above(HUGE).select(0.25, size.below(TINY).select(LIFT, re.number(1)));
  }

  public ComplexValue negated() {
    return new ComplexValue(re.negated(), im.negated());
  }

  public ComplexValue conjugate() {
    return new ComplexValue(re, im.negated());
  }

  /** Returns {@code I * conjugate(z)}, which turns circular functions into hyperbolic ones. */
  public ComplexValue swapped() {
    return new ComplexValue(im, re);
  }

  public ComplexValue scaled(Value factor) {
    return new ComplexValue(re.times(factor), im.times(factor));
  }

  public ComplexValue divided(Value divisor) {
    return new ComplexValue(re.over(divisor), im.over(divisor));
  }

  public ComplexValue plus(ComplexValue other) {
    return new ComplexValue(re.plus(other.re), im.plus(other.im));
  }

  public ComplexValue minus(ComplexValue other) {
    return new ComplexValue(re.minus(other.re), im.minus(other.im));
  }

  public ComplexValue times(ComplexValue other) {
    return new ComplexValue(
        product(re, im, other.re, other.im).minus(product(im, re, other.im, other.re)),
        product(re, im, other.im, other.re).plus(product(im, re, other.re, other.im)));
  }

  /**
   * Multiplies two parts. The absent part of a real or an imaginary number gives its sign to a
   * zero, as in NumPy, but makes no NaN of an infinity.
   */
  private static Value product(Value first, Value besideFirst, Value second, Value besideSecond) {
    if (first.isConstant(0) && !besideFirst.isConstant(0)) {
      return signedZero(first, second);
    }
    if (second.isConstant(0) && !besideSecond.isConstant(0)) {
      return signedZero(second, first);
    }
    return first.times(second);
  }

  private static Value signedZero(Value zero, Value factor) {
    return zero.number(1).withSignOf(zero).times(zero.withSignOf(factor));
  }

  /** Smith's division. */
  public ComplexValue over(ComplexValue divisor) {
    if (divisor.isReal()) {
      Value ratio = signedZero(divisor.im, divisor.re);
      return new ComplexValue(
              re.plus(ratio.times(re.number(1).withSignOf(im))),
              im.minus(ratio.times(re.number(1).withSignOf(re))))
          .divided(divisor.re);
    }
    ComplexValue plain = smith(divisor);
    Value plainSize = plain.taxicabSize();
    Value divisorSize = divisor.taxicabSize();
    // Then all three numbers are far from both ends of the range.
    Value ordinary =
        plainSize.plus(divisorSize).below(LARGE).and(plainSize.times(divisorSize).above(1 / LARGE));
    return plain.where(ordinary, overWithScaling(divisor));
  }

  /** Divides operands that are scaled so that no sum overflows, and no product loses digits. */
  private ComplexValue overWithScaling(ComplexValue divisor) {
    Value ownScale = safeScale();
    Value divisorScale = divisor.safeScale();
    Value hasRatio = divisor.re.isFinite().or(divisor.im.isFinite());
    Value vanishes = divisor.isInfinite().and(hasRatio.not()).and(largerPart().isFinite());
    ComplexValue quotient =
        ofReal(re.number(0))
            .where(vanishes, scaled(ownScale).smith(divisor.scaled(divisorScale)))
            .scaled(divisorScale.over(ownScale));
    return divided(re.number(0)).where(divisor.isZero(), quotient);
  }

  private ComplexValue smith(ComplexValue divisor) {
    Value steep = divisor.re.abs().below(divisor.im.abs());
    Value larger = steep.select(divisor.im, divisor.re);
    Value smaller = steep.select(divisor.re, divisor.im);
    Value ratio = smaller.over(larger);
    ComplexValue whenSteep = new ComplexValue(re.times(ratio).plus(im), im.times(ratio).minus(re));
    ComplexValue whenFlat = new ComplexValue(re.plus(im.times(ratio)), im.minus(re.times(ratio)));
    return whenSteep.where(steep, whenFlat).divided(larger.plus(smaller.times(ratio)));
  }

  public ComplexValue reciprocal() {
    return ofReal(re.number(1)).over(this);
  }
}
