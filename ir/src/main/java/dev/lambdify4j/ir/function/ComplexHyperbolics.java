package dev.lambdify4j.ir.function;

import dev.lambdify4j.ir.library.ComplexValue;
import dev.lambdify4j.ir.library.Value;
import dev.lambdify4j.kernel.Operation;

/** The complex hyperbolic functions, from which the circular ones follow. */
final class ComplexHyperbolics {
  /** Beyond this, the real {@code tanh} is 1 to the last digit. */
  private static final double SATURATED = 22;

  private ComplexHyperbolics() {}

  static ComplexValue sinh(ComplexValue z) {
    return new ComplexValue(
        timesSinh(z.im().apply(Operation.COS), z.re()),
        timesCosh(z.im().apply(Operation.SIN), z.re()));
  }

  static ComplexValue cosh(ComplexValue z) {
    return new ComplexValue(
        timesCosh(z.im().apply(Operation.COS), z.re()),
        timesSinh(z.im().apply(Operation.SIN), z.re()));
  }

  /** Kahan's form, which has no difference of nearly equal numbers. */
  static ComplexValue tanh(ComplexValue z) {
    Value tangent = z.im().apply(Operation.TAN);
    Value secantSquared = tangent.squared().plus(1);
    Value sinh = z.re().apply(Operation.SINH);
    Value cosh = sinh.squared().plus(1).sqrt();
    ComplexValue near =
        new ComplexValue(secantSquared.times(cosh).times(sinh), tangent)
            .divided(secantSquared.times(sinh.squared()).plus(1));
    Value decay = z.re().abs().times(-2).apply(Operation.EXP);
    ComplexValue far =
        new ComplexValue(
            decay.number(1).withSignOf(z.re()), tangent.over(secantSquared).times(4).times(decay));
    return far.where(z.re().abs().above(SATURATED), near);
  }

  private static Value timesSinh(Value factor, Value x) {
    Value signed = factor.times(x.number(1).withSignOf(x));
    return isLarge(x).select(timesHalfExp(signed, x), factor.times(x.apply(Operation.SINH)));
  }

  private static Value timesCosh(Value factor, Value x) {
    return isLarge(x).select(timesHalfExp(factor, x), factor.times(x.apply(Operation.COSH)));
  }

  private static Value isLarge(Value x) {
    return x.abs().above(ComplexPowers.LARGEST_EXPONENT);
  }

  private static Value timesHalfExp(Value factor, Value x) {
    return ComplexPowers.timesLargeExp(factor.times(0.5), x.abs());
  }
}
