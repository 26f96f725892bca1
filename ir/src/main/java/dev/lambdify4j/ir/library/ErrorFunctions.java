package dev.lambdify4j.ir.library;

import static dev.lambdify4j.ir.library.ErrorCoefficients.DAWSON_FAR;
import static dev.lambdify4j.ir.library.ErrorCoefficients.DAWSON_NEAR;
import static dev.lambdify4j.ir.library.ErrorCoefficients.ERFCX;
import static dev.lambdify4j.ir.library.ErrorCoefficients.ERFINV_FAR;
import static dev.lambdify4j.ir.library.ErrorCoefficients.ERFINV_NEAR;
import static dev.lambdify4j.ir.library.ErrorCoefficients.ERFINV_SLOPE;
import static dev.lambdify4j.ir.library.ErrorCoefficients.ERFINV_SLOPE_LOW;
import static dev.lambdify4j.ir.library.ErrorCoefficients.ERF_FAR;
import static dev.lambdify4j.ir.library.ErrorCoefficients.ERF_NEAR;

/** The error function, its relatives and their inverses, of {@code f64} values. */
public final class ErrorFunctions {
  public static final double TWO_OVER_ROOT_PI = 1.1283791670955126;

  private static final double ROOT_HALF = 0.7071067811865476;

  /** Beyond this, {@code exp(-x*x/2)} is 0. */
  private static final double GAUSSIAN_END = 40;

  private ErrorFunctions() {}

  public static Value erf(Value x) {
    Value size = x.abs();
    Value far = ERF_FAR.at(size.min(6).minus(1)).exp().subtractedFrom(1).withSignOf(x);
    return size.below(1).select(x.timesPlus(ERF_NEAR.at(x.squared()), x), far);
  }

  public static Value erfc(Value x) {
    Value size = bounded(x);
    Value tail = tail(size, size, size.negated());
    return x.below(0).select(tail.subtractedFrom(2), tail);
  }

  /** Returns {@code erf(y) - erf(x)}, from the tails where both are far out on one side. */
  public static Value erf2(Value x, Value y) {
    Value side = x.number(1).withSignOf(x);
    Value from = x.abs();
    Value to = y.times(side);
    Value inTail = from.above(0.5).and(to.above(0.5));
    return inTail.select(erfc(from).minus(erfc(to)).times(side), erf(y).minus(erf(x)));
  }

  public static Value erfcx(Value x) {
    Value right = erfcxOfPositive(x.abs());
    Value size = bounded(x);
    Value square = size.squared();
    Value factor = size.timesPlus(size, square.negated()).timesPlus(2, 2);
    return x.below(0).select(square.exp().timesPlus(factor, right.negated()), right);
  }

  static Value erfcxOfPositive(Value x) {
    Value huge = x.number(TWO_OVER_ROOT_PI / 2).over(x);
    ScaledTail scaled = ScaledTail.at(x);
    return x.above(ComplexValue.LARGE).select(huge, scaled.high.plus(scaled.low));
  }

  /** The normal distribution's cumulative probability. */
  public static Value ndtr(Value x) {
    Value tail = normalTail(x);
    return x.above(0).select(tail.subtractedFrom(1), tail);
  }

  public static Value logNdtr(Value x) {
    Value scaled = erfcxOfPositive(x.times(-ROOT_HALF)).times(0.5);
    Value left = x.times(-0.5).timesPlus(x, scaled.log());
    return x.below(-30).select(left, logOfNormal(x));
  }

  private static Value logOfNormal(Value x) {
    Value tail = normalTail(x);
    return x.above(0).select(tail.negated().log1p(), tail.log());
  }

  private static Value normalTail(Value x) {
    Value size = bounded(x);
    return tail(size.times(ROOT_HALF), size, size.times(-0.5)).times(0.5);
  }

  /** Dawson's integral. */
  public static Value dawsn(Value x) {
    Value inverse = x.reciprocal();
    return x.abs()
        .below(7)
        .select(DAWSON_NEAR.at(x.squared()).times(x), DAWSON_FAR.at(inverse.squared()).over(x));
  }

  public static Value erfi(Value x) {
    Value size = bounded(x);
    Value square = size.squared();
    Value factor =
        size.timesPlus(size, square.negated()).timesPlus(TWO_OVER_ROOT_PI, TWO_OVER_ROOT_PI);
    // The exponential alone would overflow before the result does.
    Value root = square.times(0.5).exp();
    return dawsn(size).times(factor).times(root).times(root).withSignOf(x);
  }

  public static Value erfinv(Value x) {
    return inverse(x, x.negated().timesPlus(x, 1));
  }

  public static Value erfcinv(Value y) {
    return inverse(y.subtractedFrom(1), y.times(y.subtractedFrom(2)));
  }

  /** The inverse of {@link #ndtr}. */
  public static Value ndtri(Value p) {
    Value y = p.plus(p);
    return inverse(y.minus(1), y.times(y.subtractedFrom(2))).times(2 * ROOT_HALF);
  }

  /** Returns {@code erfinv(x)}, given also {@code 1 - x*x}, which has the digits of the tails. */
  private static Value inverse(Value x, Value complement) {
    Value w = complement.log().negated();
    Value rest = w.timesPlus(ERFINV_NEAR.at(w.minus(3.125)), ERFINV_SLOPE_LOW);
    Value root = w.sqrt();
    Value far = root.plus(ERFINV_FAR.at(root.min(27.5).minus(2.5)));
    return w.below(6.25).select(x.timesPlus(ERFINV_SLOPE, x.times(rest)), far).withSignOf(x);
  }

  private static Value bounded(Value x) {
    Value size = x.abs();
    return size.above(GAUSSIAN_END).select(GAUSSIAN_END, size);
  }

  /** Returns {@code erfcx(x) * exp(a * b)}, without the error of rounding that product. */
  private static Value tail(Value x, Value a, Value b) {
    Value exponent = a.times(b);
    Value lost = a.timesPlus(b, exponent.negated());
    Value gaussian = exponent.exp();
    ScaledTail scaled = ScaledTail.at(x);
    return gaussian.timesPlus(scaled.high, gaussian.times(scaled.high.timesPlus(lost, scaled.low)));
  }

  /** {@code erfcx} of a number from 0 to {@link ComplexValue#LARGE}, as a sum of two. */
  private record ScaledTail(Value high, Value low) {
    static ScaledTail at(Value x) {
      Value u = x.over(x.plus(3));
      Value excess = u.times(ERFCX.at(u.timesPlus(2, -1)));
      Value twice = x.plus(x);
      Value inverse = twice.plus(1).reciprocal();
      Value high = excess.timesPlus(inverse, inverse);
      Value remainder = high.negated().timesPlus(twice, 1).minus(high).plus(excess);
      return new ScaledTail(high, remainder.times(inverse));
    }
  }
}
