package dev.lambdify4j.ir.library;

import static dev.lambdify4j.ir.library.GammaCoefficients.DIGAMMA_SERIES;
import static dev.lambdify4j.ir.library.GammaCoefficients.LOG_GAMMA_AT_TWO;
import static dev.lambdify4j.ir.library.GammaCoefficients.STIRLING_SERIES;
import static dev.lambdify4j.ir.library.GammaFunctions.FAR;

import dev.lambdify4j.kernel.Operation;

/**
 * The gamma functions of a complex number, from Stirling's series. Symmetry and the reflection
 * formula bring the point to the first quadrant, and eight steps of the recurrence away from 0.
 */
public final class ComplexGamma {
  private final ComplexValue z;

  /** The size of the imaginary part. */
  private final Value y;

  private final Value isLeft;

  /**
   * The point in the first quadrant: {@code z}, or on the left {@code 1 - z}, or their conjugate.
   */
  private final ComplexValue right;

  private final Value isNear;

  /** Where the series are summed. */
  private final ComplexValue far;

  public ComplexGamma(ComplexValue z) {
    this.z = z;
    y = z.im().abs();
    isLeft = z.re().below(0);
    right = new ComplexValue(isLeft.select(z.re().subtractedFrom(1), z.re()), y);
    isNear = right.re().below(FAR).and(y.below(FAR));
    far = new ComplexValue(isNear.select(right.re().plus(FAR), right.re()), y);
  }

  public ComplexValue gamma() {
    ComplexValue series = stirling();
    ComplexValue one = ComplexValue.ofReal(y.number(1));
    ComplexValue steps = fourSteps(0).times(fourSteps(4)).where(isNear, one);
    Value scale = GammaFunctions.parity(z.re().rounded()).times(Math.PI);
    ComplexValue factor =
        steps.conjugate().scaled(scale).where(isLeft, one).over(sine().where(isLeft, steps));
    Value exponent = isLeft.select(y.timesPlus(-Math.PI, series.re().negated()), series.re());
    Value root = exponent.times(0.5).exp();
    ComplexValue turn =
        new ComplexValue(series.im().apply(Operation.COS), series.im().apply(Operation.SIN));
    ComplexValue upper = factor.times(turn).scaled(root).scaled(root);
    ComplexValue real = ComplexValue.ofReal(GammaFunctions.gamma(z.re()));
    return Faddeeva.mirrored(real.where(y.equalTo(0), upper), z.im());
  }

  /** Returns the logarithm that is continuous off the negative real axis. */
  public ComplexValue loggamma() {
    ComplexValue steps = logOfSteps(fourSteps(0)).plus(logOfSteps(fourSteps(4)));
    ComplexValue onRight = stirling().minus(steps).where(isNear, stirling());
    ComplexValue logSine = log(sine());
    ComplexValue onLeft =
        new ComplexValue(
            y.timesPlus(Math.PI, onRight.re())
                .plus(logSine.re())
                .subtractedFrom(StrictMath.log(Math.PI)),
            z.re().rounded().timesPlus(Math.PI, onRight.im().minus(logSine.im())));
    return Faddeeva.mirrored(nearZeros(onLeft.where(isLeft, onRight)), z.im());
  }

  public ComplexValue digamma() {
    ComplexValue inverse = inverse(far);
    ComplexValue rest = DIGAMMA_SERIES.at(inverse.times(inverse)).times(inverse);
    ComplexValue series = log(far).plus(shifted(rest, -0.5).times(inverse));
    ComplexValue steps = inverse(right);
    for (int k = 1; k < FAR; k++) {
      steps = steps.plus(inverse(shifted(right, k)));
    }
    ComplexValue onRight = series.minus(steps).where(isNear, series);
    ComplexValue cotangent = wave(cosPi(), sinPi().negated()).times(inverse(sine()));
    ComplexValue onLeft = onRight.conjugate().minus(cotangent.scaled(y.number(Math.PI)));
    return Faddeeva.mirrored(onLeft.where(isLeft, onRight), z.im());
  }

  /** Uses Taylor's series around 1 and 2, where the logarithm vanishes. */
  private ComplexValue nearZeros(ComplexValue otherwise) {
    Value nearOne = z.re().below(1.5);
    ComplexValue d = new ComplexValue(z.re().minus(nearOne.select(1, y.number(2))), y);
    Value norm = d.re().timesPlus(d.re(), y.squared());
    ComplexValue series = LOG_GAMMA_AT_TWO.at(d).times(d);
    ComplexValue log =
        new ComplexValue(d.re().timesPlus(2, norm).log1p().times(0.5), right.angle());
    return series.minus(log).where(nearOne, series).where(norm.below(1.0 / 16), otherwise);
  }

  private ComplexValue stirling() {
    ComplexValue inverse = inverse(far);
    ComplexValue rest = STIRLING_SERIES.at(inverse.times(inverse)).times(inverse);
    return shifted(far, -0.5)
        .times(shifted(log(far), -1))
        .plus(shifted(rest, GammaFunctions.LOG_STIRLING_FACTOR));
  }

  /** Returns {@code u (u + 1) (u + 2) (u + 3)} for {@code u = right + first}. */
  private ComplexValue fourSteps(int first) {
    ComplexValue outer = shifted(right, first).times(shifted(right, first + 3));
    return outer.times(shifted(outer, 2));
  }

  /** Four factors in the first quadrant have angles that add up to less than a full turn. */
  private static ComplexValue logOfSteps(ComplexValue product) {
    ComplexValue log = log(product);
    return new ComplexValue(
        log.re(), log.im().below(0).select(log.im().plus(2 * Math.PI), log.im()));
  }

  /**
   * Returns {@code sin(pi*(r + I*y)) * exp(-pi*y)}, where r is the real part less the nearest
   * integer.
   */
  private ComplexValue sine() {
    return wave(sinPi(), cosPi());
  }

  private ComplexValue wave(Value withCosh, Value withSinh) {
    Value sinh = y.times(-2 * Math.PI).apply(Operation.EXPM1).times(-0.5);
    return new ComplexValue(withCosh.times(sinh.subtractedFrom(1)), withSinh.times(sinh));
  }

  private Value sinPi() {
    return GammaFunctions.sinPiOverPi(z.re().minus(z.re().rounded())).times(Math.PI);
  }

  private Value cosPi() {
    Value complement = z.re().minus(z.re().rounded()).abs().subtractedFrom(0.5);
    return GammaFunctions.sinPiOverPi(complement).times(Math.PI);
  }

  private static ComplexValue shifted(ComplexValue z, double by) {
    return by == 0 ? z : new ComplexValue(z.re().plus(by), z.im());
  }

  private static ComplexValue log(ComplexValue z) {
    return new ComplexValue(z.abs().log(), z.angle());
  }

  private static ComplexValue inverse(ComplexValue z) {
    Value size = z.taxicabSize();
    ComplexValue unit = z.conjugate().divided(size);
    return unit.divided(unit.re().timesPlus(unit.re(), unit.im().squared()).times(size));
  }
}
