package dev.lambdify4j.ir.library;

import static dev.lambdify4j.ir.library.ErrorCoefficients.ERF_SERIES;

import dev.lambdify4j.kernel.Operation;

/**
 * The error functions of a complex number. All come from the trapezoidal rule for the integral of
 * {@code exp(-t*t) / (z - t)}, plus a term for the pole at {@code z} (Matta and Reichel, 1971). The
 * nodes are whole or half steps, whichever keeps away from the pole.
 */
public final class Faddeeva {
  /** The rule's error is {@code exp(-(pi/STEP)**2)}. */
  private static final double STEP = 0.5;

  private static final int NODES = 13;

  /** Beyond this, the first term of the asymptotic series is exact. */
  private static final double HUGE = 0x1p30;

  /** The point, in the first quadrant. */
  private final Value x;

  private final Value y;

  /** The distance of {@code x} from the nearest point that is halfway between nodes. */
  private final Value offset;

  private final Value onHalfSteps;

  private Faddeeva(Value x, Value y) {
    this.x = x;
    this.y = y;
    Value halfSteps = x.min(HUGE).times(2 / STEP).rounded();
    offset = halfSteps.timesPlus(-STEP / 2, x.min(HUGE));
    onHalfSteps = GammaFunctions.parity(halfSteps).above(0);
  }

  /** Returns {@code exp(-z*z) * erfc(-I*z)}. */
  public static ComplexValue wofz(ComplexValue z) {
    Faddeeva rule = new Faddeeva(z.re().abs(), z.im().abs());
    Value below = z.im().below(0);
    ComplexValue sum = rule.sum();
    ComplexValue pole = rule.pole();
    // Below the real axis, w(z) = 2 exp(-z^2) - w(-z).
    ComplexValue factor =
        new ComplexValue(
            below.select(pole.re().subtractedFrom(2), pole.re()),
            below.select(pole.im().negated(), pole.im()));
    ComplexValue total = timesGaussian(factor, rule.x, rule.y);
    Value needed = below.or(rule.hasPole().and(rule.x.below(28)));
    Value re = below.select(sum.re().negated(), sum.re());
    Value im = below.select(total.im().negated(), total.im());
    ComplexValue plain = new ComplexValue(re, sum.im());
    return mirrored(new ComplexValue(total.re(), im).plus(plain).where(needed, plain), z.re());
  }

  public static ComplexValue erfcx(ComplexValue z) {
    return wofz(new ComplexValue(z.im().negated(), z.re()));
  }

  public static ComplexValue erf(ComplexValue z) {
    Faddeeva rule = new Faddeeva(z.im().abs(), z.re().abs());
    ComplexValue tail = rule.tail();
    ComplexValue far =
        new ComplexValue(rule.poleComplement().minus(tail.re()), rule.pole().im().minus(tail.im()));
    ComplexValue first = new ComplexValue(rule.y, rule.x);
    ComplexValue near = ERF_SERIES.at(first.times(first)).times(first);
    ComplexValue erf = near.where(rule.x.squared().plus(rule.y.squared()).below(1), far);
    return mirrored(mirrored(erf, z.im()).swapped(), z.re()).swapped();
  }

  public static ComplexValue erfi(ComplexValue z) {
    return erf(z.swapped()).swapped();
  }

  public static ComplexValue erfc(ComplexValue z) {
    Faddeeva rule = new Faddeeva(z.im().abs(), z.re().abs());
    ComplexValue right = rule.tail().plus(rule.pole().conjugate());
    Value re = z.re().below(0).select(right.re().subtractedFrom(2), right.re());
    return mirrored(new ComplexValue(re, right.im()), z.im());
  }

  /** Conjugates where {@code side} has a minus sign. */
  static ComplexValue mirrored(ComplexValue z, Value side) {
    return new ComplexValue(z.re(), z.im().times(side.number(1).withSignOf(side)));
  }

  /** Returns {@code erfc(y + I*x)} without the pole's term. */
  private ComplexValue tail() {
    return timesGaussian(sum().conjugate(), y, x);
  }

  /** Sums over each node and its negative together, so that both parts keep their digits. */
  private ComplexValue sum() {
    Value realSquare = x.minus(y).times(x.plus(y));
    Value crossSquare = x.times(y).times(2).squared();
    Value weights = x.number(0);
    Value moments = weights;
    for (int k = NODES - 1; k >= 0; k--) {
      double whole = k * STEP * k * STEP;
      double half = (k + 0.5) * STEP * (k + 0.5) * STEP;
      Value node = onHalfSteps.select(half, x.number(whole));
      Value weight = onHalfSteps.select(weight(half), x.number(weight(whole) / (k == 0 ? 2 : 1)));
      Value distance = realSquare.minus(node);
      Value term = weight.over(distance.timesPlus(distance, crossSquare));
      weights = k == NODES - 1 ? term : weights.plus(term);
      moments = term.timesPlus(node, moments);
    }
    Value norm = x.timesPlus(x, y.squared());
    ComplexValue near =
        new ComplexValue(
            norm.timesPlus(weights, moments).times(y),
            norm.timesPlus(weights, moments.negated()).times(x));
    return far().where(norm.above(HUGE * HUGE), near);
  }

  private ComplexValue far() {
    Value larger = x.apply(Operation.MAX, y);
    ComplexValue unit = new ComplexValue(y, x).divided(larger);
    Value norm = unit.re().timesPlus(unit.re(), unit.im().squared());
    ComplexValue far = unit.divided(norm.times(Math.sqrt(Math.PI))).divided(larger);
    return ComplexValue.ofReal(x.number(0)).where(larger.isInfinite(), far);
  }

  private static double weight(double square) {
    return 2 * STEP / Math.PI * StrictMath.exp(-square);
  }

  /** Tells whether the pole is near enough to the nodes to count. */
  private Value hasPole() {
    return y.below(Math.PI / STEP);
  }

  /** Returns {@code 2 / (1 + exp(-2*pi*I*(offset + I*y)/STEP))}, or 0 if that does not count. */
  private ComplexValue pole() {
    Value scale = damping().times(2).over(poleNorm());
    return new ComplexValue(
            damping().plus(phase().apply(Operation.COS)), phase().apply(Operation.SIN))
        .scaled(hasPole().select(scale, x.number(0)));
  }

  /** Returns 1 minus the real part of {@link #pole}, which vanishes with {@code y}. */
  private Value poleComplement() {
    Value rise = y.times(-4 * Math.PI / STEP).apply(Operation.EXPM1).negated();
    return rise.over(poleNorm());
  }

  private Value poleNorm() {
    return phase().apply(Operation.COS).timesPlus(2, damping()).timesPlus(damping(), 1);
  }

  private Value damping() {
    return y.times(-2 * Math.PI / STEP).exp();
  }

  private Value phase() {
    return offset.times(2 * Math.PI / STEP);
  }

  /**
   * Multiplies by {@code exp(-(re + I*im)**2)}, for parts from 0 up. Both parts of the exponent are
   * carried in two doubles, since they may be large.
   */
  private static ComplexValue timesGaussian(ComplexValue factor, Value re, Value im) {
    Compensated sum = Compensated.exact(im).plus(Compensated.exact(re));
    Compensated square = sum.times(Compensated.exact(im).minus(Compensated.exact(re)));
    Value exponent = square.value();
    Value root = exponent.times(0.5).exp();
    Value angle = re.times(-2).times(im);
    Value rest = re.times(-2).timesPlus(im, angle.negated());
    ComplexValue nudge =
        turn(rest).where(rest.abs().above(0x1p-27), new ComplexValue(re.number(1), rest));
    Value stretch = exponent.abs().below(1500).select(square.error().plus(1), re.number(1));
    ComplexValue turned = factor.times(turn(angle).times(nudge)).scaled(stretch);
    Value onAxis = re.equalTo(0);
    ComplexValue direction = factor.where(onAxis.and(im.above(HUGE)), turned);
    return new ComplexValue(grown(direction.re(), root), grown(direction.im(), root));
  }

  /** A zero stays one, even beside an infinity or a phase that overflowed. */
  private static Value grown(Value part, Value root) {
    return root.equalTo(0).or(part.equalTo(0)).select(0, part.times(root).times(root));
  }

  private static ComplexValue turn(Value angle) {
    return new ComplexValue(angle.apply(Operation.COS), angle.apply(Operation.SIN));
  }
}
