package dev.lambdify4j.backend.vector.math;

import static dev.lambdify4j.backend.vector.math.Coefficients.LN_2;
import static dev.lambdify4j.backend.vector.math.Coefficients.LOG;
import static dev.lambdify4j.backend.vector.math.Coefficients.LOG10_2;
import static dev.lambdify4j.backend.vector.math.Coefficients.LOG10_E;
import static dev.lambdify4j.backend.vector.math.Coefficients.LOG2_E;

import dev.lambdify4j.backend.vector.lane.Kind;
import dev.lambdify4j.backend.vector.lane.LaneValue;

/** The logarithms, from x = 2^k (1 + f) and ln(1 + f) = 2 atanh(s) with s = f / (2 + f). */
final class Logarithms {
  private Logarithms() {}

  /** A positive number as 2^k times a mantissa between sqrt(1/2) and sqrt(2). */
  record Parts(LaneValue k, LaneValue mantissa) {
    static Parts of(LaneValue x) {
      return x.mayBeAssumedOrdinary() ? ofNormal(x) : ofAny(x);
    }

    /** Every other number, a negative one too, gives a k outside the range that this assumes. */
    private static Parts ofNormal(LaneValue x) {
      Kind kind = x.kind();
      double whole = Rounding.wholeFrom(kind);
      LaneValue moved = x.bits().plus(x.integer(kind.bitsOf(1) - leastMantissa(kind)));
      LaneValue k =
          moved
              .shiftRightUnsigned(kind.fractionBits())
              .or(kind.bitsOf(whole))
              .fromBits()
              .minus(whole + kind.exponentBias());
      k.abs().greater(kind.exponentBias() - 2).assume(false);
      return new Parts(k, mantissaOf(moved));
    }

    private static long leastMantissa(Kind kind) {
      return kind.bitsOf(Math.sqrt(0.5));
    }

    private static LaneValue mantissaOf(LaneValue moved) {
      Kind kind = moved.kind();
      return moved
          .and((1L << kind.fractionBits()) - 1)
          .plus(moved.integer(leastMantissa(kind)))
          .fromBits();
    }

    private static Parts ofAny(LaneValue x) {
      Kind kind = x.kind();
      int fractionBits = kind.fractionBits();
      double whole = Rounding.wholeFrom(kind);
      // A large power of 2 below 2, and a small one from there on, make every number normal.
      long topExponentBit = 1L << (kind.width() - 2);
      LaneValue scale =
          x.bits().and(topExponentBit).xor(x.integer(topExponentBit | topExponentBit >> 1));
      LaneValue scaled = x.times(scale.fromBits());
      long least = leastMantissa(kind);
      // The sign bit is an offset that keeps the exponent positive.
      LaneValue moved = scaled.bits().plus(x.integer(kind.bitsOf(1) - least + kind.signBit()));
      LaneValue exponent =
          moved.minus(scale).shiftRightUnsigned(fractionBits).or(kind.bitsOf(whole)).fromBits();
      // The product vanishes in the sum, unless it is infinite or NaN.
      LaneValue k =
          scaled
              .fma(kind.pick(0x1p-600, 0x1p-80), exponent)
              .minus(whole + 2 * (kind.exponentBias() + 1));
      return new Parts(k, mantissaOf(moved));
    }

    LaneValue f() {
      return mantissa.minus(1);
    }

    /** Returns ln(1 + f) - f, plus a small addend. */
    LaneValue tail(LaneValue addend) {
      LaneValue negatedS = f().over(mantissa.real(-1).minus(mantissa));
      LaneValue square = negatedS.times(negatedS);
      return negatedS.fma(square.fma(LOG.at(square), f()), addend);
    }

    /** Returns the number's natural logarithm, plus an addend that is below its last place. */
    LaneValue log(LaneValue addend) {
      return k.fma(LN_2.part(0, k.kind()), f().plus(tail(addend)));
    }

    LaneValue log() {
      return log(k.times(LN_2.part(1, k.kind())));
    }

    /** Returns ln(1 + f) times a constant in two parts, plus a small addend. */
    LaneValue mantissaLogTimes(Series factor, LaneValue addend) {
      double high = factor.part(0, k.kind());
      LaneValue small = f().fma(factor.part(1, k.kind()), addend);
      return f().fma(high, tail(k.real(0)).fma(high, small));
    }
  }

  /** Handles these without a rescue, since an untaken branch often meets them. */
  private static LaneValue withSpecialCases(LaneValue x, LaneValue result) {
    if (x.mayBeAssumedOrdinary()) {
      return result;
    }
    Kind kind = x.kind();
    // Any bit but the sign lands in the fraction, and turns minus infinity into NaN.
    LaneValue folded =
        x.bits().or(x.bits().shiftRightUnsigned(kind.width() - 1 - kind.fractionBits()));
    return x.greater(0).select(result, folded.or(kind.bitsOf(Double.NEGATIVE_INFINITY)).fromBits());
  }

  static LaneValue log(LaneValue x) {
    return withSpecialCases(x, Parts.of(x).log());
  }

  static LaneValue log2(LaneValue x) {
    Parts parts = Parts.of(x);
    return withSpecialCases(x, parts.k().plus(parts.mantissaLogTimes(LOG2_E, x.real(0))));
  }

  static LaneValue log10(LaneValue x) {
    Parts parts = Parts.of(x);
    LaneValue rest = parts.mantissaLogTimes(LOG10_E, parts.k().times(LOG10_2.part(1, x.kind())));
    return withSpecialCases(x, parts.k().fma(LOG10_2.part(0, x.kind()), rest));
  }

  static LaneValue log1p(LaneValue x) {
    LaneValue sum = x.plus(1);
    LaneValue lost = x.minus(sum.minus(1)).over(sum);
    Parts parts = Parts.of(sum);
    LaneValue result = parts.log(parts.k().fma(LN_2.part(1, x.kind()), lost));
    return x.equalTo(0)
        .or(x.equalTo(Double.POSITIVE_INFINITY))
        .select(x, withSpecialCases(sum, result));
  }
}
