package dev.lambdify4j.ir.library;

import static dev.lambdify4j.ir.library.GammaCoefficients.COTANGENT;
import static dev.lambdify4j.ir.library.GammaCoefficients.DIGAMMA_FAR;
import static dev.lambdify4j.ir.library.GammaCoefficients.DIGAMMA_NEAR;
import static dev.lambdify4j.ir.library.GammaCoefficients.DIGAMMA_ROOT;
import static dev.lambdify4j.ir.library.GammaCoefficients.DIGAMMA_ROOT_LOW;
import static dev.lambdify4j.ir.library.GammaCoefficients.GAMMA;
import static dev.lambdify4j.ir.library.GammaCoefficients.HARMONIC;
import static dev.lambdify4j.ir.library.GammaCoefficients.INVERSE_E_LOW;
import static dev.lambdify4j.ir.library.GammaCoefficients.LOG_GAMMA_FAR;
import static dev.lambdify4j.ir.library.GammaCoefficients.LOG_GAMMA_NEAR;
import static dev.lambdify4j.ir.library.GammaCoefficients.SINE;
import static dev.lambdify4j.ir.library.GammaCoefficients.TRIGAMMA;

import dev.lambdify4j.kernel.Operation;

/**
 * The gamma function and its logarithmic derivatives, of {@code f64} values. Each is approximated
 * from 1 up. One step of its recurrence reaches down to 0, and its reflection formula the rest.
 */
public final class GammaFunctions {
  /** The logarithm of {@code sqrt(2*pi/e)}. */
  static final double LOG_STIRLING_FACTOR = 0.4189385332046727;

  private static final double STIRLING_FACTOR = 1.520346901066281;
  private static final double INVERSE_E = 0.36787944117144233;
  private static final double EULER_GAMMA = 0.5772156649015329;

  /** Where the asymptotic series take over. */
  static final double FAR = 8;

  /** Beyond this, gamma overflows, and underflows at the negated argument. */
  private static final double GAMMA_END = 200;

  private GammaFunctions() {}

  public static Value gamma(Value x) {
    return gammaTimes(x, x.number(1));
  }

  /** Takes the factor in before a tiny result is rounded. */
  private static Value gammaTimes(Value x, Value factor) {
    Value size = x.abs();
    Value negative = x.below(0);
    Value small = size.below(1);
    Stirling stirling = Stirling.at(lifted(size), negative);
    Value right = stirling.power.times(stirling.factor).over(small.select(x, x.number(1)));
    Value sine = sinPiOverPi(x);
    Value divisor = sine.times(small.select(1, size)).times(stirling.factor).times(stirling.power);
    Value left = sine.equalTo(0).select(Double.NaN, factor.over(divisor).over(stirling.power));
    return negative.select(left, exactIfWhole(x, right).times(factor));
  }

  /** Returns {@code 1/gamma(x)}, which has no poles. */
  public static Value reciprocal(Value x) {
    Value size = x.abs();
    Value small = size.below(1);
    Stirling stirling = Stirling.at(lifted(size), x.wrap(x.folder().graph().bool(true)));
    Value half = stirling.power.times(stirling.factor);
    Value right = small.select(x, x.number(1)).over(half).over(stirling.power);
    Value left = sinPiOverPi(x).times(small.select(1, size)).times(half).times(stirling.power);
    Value isFactorial = x.rounded().equalTo(x).and(x.below(24));
    Value exact = exactIfWhole(x, half.times(stirling.power)).reciprocal();
    return x.above(0)
        .select(isFactorial.select(exact, right), x.equalTo(0).select(x, left.plus(0)));
  }

  /** Avoids {@code gamma(x + 1)} where rounding that sum would cost digits. */
  public static Value factorial(Value x) {
    Value shifts = x.above(-2).and(x.below(1));
    return gammaTimes(shifts.select(x.plus(1), x), shifts.select(1, x));
  }

  /** Returns the sign of gamma: NaN at a negative pole. */
  public static Value sign(Value x) {
    Value sine = sinPiOverPi(x);
    Value left = sine.over(sine.abs());
    return x.below(0).or(x.isNan()).select(left, x.number(1).withSignOf(x));
  }

  /** Returns the logarithm of the absolute value of gamma. */
  public static Value loggamma(Value x) {
    Value size = x.abs();
    Value small = size.below(1);
    Value negative = x.below(0);
    Value log = size.log();
    Value d = small.select(size, size.minus(1));
    Value near = d.times(d.minus(1)).times(LOG_GAMMA_NEAR.at(d));
    Value far =
        size.minus(0.5).timesPlus(log.minus(1), stirlingRest(size).plus(LOG_STIRLING_FACTOR));
    Value lifted = size.below(FAR).select(near, far);
    Value sine = sinPiOverPi(x).times(small.select(1, size)).abs();
    Value left =
        sine.above(0).select(sine.log().plus(lifted).negated(), x.number(Double.POSITIVE_INFINITY));
    return negative.select(left, lifted.plus(small.select(log.negated(), x.number(0))));
  }

  /** Returns what Stirling's formula lacks of loggamma, from {@link #FAR} up. */
  static Value stirlingRest(Value x) {
    Value inverse = x.reciprocal();
    return LOG_GAMMA_FAR.at(inverse.squared()).times(inverse);
  }

  public static Value digamma(Value x) {
    Value size = x.abs();
    Value small = size.below(1);
    Value inverse = x.reciprocal();
    Value d = small.select(size, size.minus(1));
    Value near = d.minus(DIGAMMA_ROOT - 1).minus(DIGAMMA_ROOT_LOW).times(DIGAMMA_NEAR.at(d));
    Value t = inverse.abs();
    Value far = DIGAMMA_FAR.at(t.squared()).timesPlus(t, -0.5).timesPlus(t, size.log());
    Value lifted = size.below(FAR).select(near, far);
    Value r = x.minus(x.rounded());
    Value cotangent = COTANGENT.at(r.squared()).times(r.negated().timesPlus(r, 0.25)).over(r);
    Value left = r.equalTo(0).select(Double.NaN, lifted.plus(small.select(0, t)).minus(cotangent));
    return x.below(0).select(left, small.select(lifted.minus(inverse), lifted));
  }

  public static Value trigamma(Value x) {
    Value size = x.abs();
    Value small = size.below(1);
    Value t = lifted(size).reciprocal();
    Value lifted = TRIGAMMA.at(t).times(t).timesPlus(t, t);
    Value pole = x.below(0).select(sinPiOverPi(x), x).reciprocal().squared();
    Value left = pole.minus(small.select(lifted, lifted.minus(t.squared())));
    return x.below(0).select(left, small.select(lifted.plus(pole), lifted));
  }

  /** Returns {@code digamma(x + 1) + EulerGamma}, which vanishes at 0. */
  public static Value harmonic(Value x) {
    Value far = digamma(x).plus(x.reciprocal().plus(EULER_GAMMA));
    Value exact = x.equalTo(1).select(x, far);
    return x.abs().below(0.5).select(HARMONIC.at(x).times(x), exact);
  }

  /** Returns {@code sin(pi*x)/pi}, reducing {@code x} exactly. */
  static Value sinPiOverPi(Value x) {
    Value nearest = x.rounded();
    Value r = x.minus(nearest);
    Value square = r.squared();
    return SINE.at(square).times(square).timesPlus(r, r).times(parity(nearest));
  }

  /** Returns -1 to a whole power. */
  static Value parity(Value whole) {
    Value half = whole.times(0.5);
    return half.minus(half.floor()).timesPlus(-4, 1);
  }

  /** Adds 1 to a number below 1. */
  static Value lifted(Value size) {
    return size.below(1).select(size.plus(1), size);
  }

  /**
   * Makes the factorials exact that a double holds. Those from 12! have the factor 1024, so that
   * rounding to its multiples mends an error of several ulps as far as 19!.
   */
  private static Value exactIfWhole(Value x, Value gamma) {
    Value rounded = x.below(13).select(gamma.rounded(), gamma.times(0x1p-10).rounded().times(1024));
    Value last = x.equalTo(22).select(5.109094217170944e19, x.number(1.1240007277776077e21));
    Value exact = x.below(21).select(rounded, x.equalTo(21).select(2.43290200817664e18, last));
    return x.rounded().equalTo(x).and(x.below(24)).select(exact, gamma);
  }

  /**
   * Gamma from 1 up, as {@code power * factor}; or with the power twice, where it is halved to stay
   * in range.
   */
  private record Stirling(Value power, Value factor) {
    static Stirling at(Value argument, Value halved) {
      Value z = argument.above(GAMMA_END).select(GAMMA_END, argument);
      Value t = z.reciprocal();
      Value base = z.times(INVERSE_E);
      Value exponent = z.minus(0.5);
      // The power multiplies the rounding error of its base by the exponent.
      Value lost = z.timesPlus(INVERSE_E_LOW, z.timesPlus(INVERSE_E, base.negated()));
      Value drift = lost.times(t.timesPlus(-Math.E / 2, Math.E));
      Value rest = GAMMA.at(t).times(t);
      Value excess = rest.plus(rest.timesPlus(drift, drift));
      return new Stirling(
          base.apply(Operation.POW, halved.select(exponent.times(0.5), exponent)),
          excess.timesPlus(STIRLING_FACTOR, STIRLING_FACTOR));
    }
  }
}
