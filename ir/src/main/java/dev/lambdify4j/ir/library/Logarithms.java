package dev.lambdify4j.ir.library;

import static dev.lambdify4j.ir.library.Coefficients.LN_2;
import static dev.lambdify4j.ir.library.Coefficients.LOG;
import static dev.lambdify4j.ir.library.Coefficients.LOG10_2;
import static dev.lambdify4j.ir.library.Coefficients.LOG10_E;
import static dev.lambdify4j.ir.library.Coefficients.LOG2_E;

/** The logarithms, from x = 2^k (1 + f) and ln(1 + f) = 2 atanh(s) with s = f / (2 + f). */
final class Logarithms {
  private Logarithms() {}

  /** A positive number as 2^k times a mantissa between sqrt(1/2) and sqrt(2). */
  record Parts(Value k, Value mantissa) {
    static Parts of(Value x, Cases cases) {
      return cases.areOrdinary() ? ofNormal(x, cases) : ofAny(x);
    }

    /** Every other number, a negative one too, gives a k outside the range that this assumes. */
    private static Parts ofNormal(Value x, Cases cases) {
      Precision precision = Precision.of(x);
      double whole = precision.wholeFrom();
      Bits moved = Bits.of(x).plus(precision.bitsOf(1) - leastMantissa(precision));
      Value k =
          moved
              .shiftRight(precision.fractionBits)
              .orBitsOf(whole)
              .toReal()
              .minus(whole + precision.exponentBias);
      cases.leaveOut(k.abs().above(precision.exponentBias - 2));
      return new Parts(k, mantissaOf(moved));
    }

    private static long leastMantissa(Precision precision) {
      return precision.bitsOf(Math.sqrt(0.5));
    }

    private static Value mantissaOf(Bits moved) {
      Precision precision = moved.precision();
      return moved.and((1L << precision.fractionBits) - 1).plus(leastMantissa(precision)).toReal();
    }

    private static Parts ofAny(Value x) {
      Precision precision = Precision.of(x);
      int fractionBits = precision.fractionBits;
      double whole = precision.wholeFrom();
      // A large power of 2 below 2, and a small one from there on, make every number normal.
      long topExponentBit = 1L << (precision.width - 2);
      Bits scale = Bits.of(x).and(topExponentBit).xor(topExponentBit | topExponentBit >> 1);
      Value scaled = x.times(scale.toReal());
      long least = leastMantissa(precision);
      // The sign bit is an offset that keeps the exponent positive.
      Bits moved = Bits.of(scaled).plus(precision.bitsOf(1) - least + precision.signBit());
      Value exponent = moved.minus(scale).shiftRight(fractionBits).orBitsOf(whole).toReal();
      // The product vanishes in the sum, unless it is infinite or NaN.
      Value k =
          scaled
              .timesPlus(Precision.pick(x, 0x1p-600, 0x1p-80), exponent)
              .minus(whole + 2 * (precision.exponentBias + 1));
      return new Parts(k, mantissaOf(moved));
    }

    Value f() {
      return mantissa.minus(1);
    }

    /** Returns ln(1 + f) - f, plus a small addend. */
    Value tail(Value addend) {
      Value negatedS = f().over(mantissa.number(-1).minus(mantissa));
      Value square = negatedS.squared();
      return negatedS.timesPlus(square.timesPlus(LOG.at(square), f()), addend);
    }

    /** Returns the number's natural logarithm, plus an addend that is below its last place. */
    Value log(Value addend) {
      return k.timesPlus(LN_2.part(0, k), f().plus(tail(addend)));
    }

    Value log() {
      return log(k.times(LN_2.part(1, k)));
    }

    /** Returns ln(1 + f) times a constant in two parts, plus a small addend. */
    Value mantissaLogTimes(Terms factor, Value addend) {
      double high = factor.part(0, k);
      Value small = f().timesPlus(factor.part(1, k), addend);
      return f().timesPlus(high, tail(k.number(0)).timesPlus(high, small));
    }
  }

  /** Only the ordinary cases leave these out, since an untaken branch often meets them. */
  private static Value withSpecialCases(Value x, Value result, Cases cases) {
    if (cases.areOrdinary()) {
      return result;
    }
    Precision precision = Precision.of(x);
    // Any bit but the sign lands in the fraction, and turns minus infinity into NaN.
    Bits folded =
        Bits.of(x).or(Bits.of(x).shiftRight(precision.width - 1 - precision.fractionBits));
    return x.above(0).select(result, folded.orBitsOf(Double.NEGATIVE_INFINITY).toReal());
  }

  static Value log(Value x, Cases cases) {
    return withSpecialCases(x, Parts.of(x, cases).log(), cases);
  }

  static Value log2(Value x, Cases cases) {
    Parts parts = Parts.of(x, cases);
    return withSpecialCases(x, parts.k().plus(parts.mantissaLogTimes(LOG2_E, x.number(0))), cases);
  }

  static Value log10(Value x, Cases cases) {
    Parts parts = Parts.of(x, cases);
    Value rest = parts.mantissaLogTimes(LOG10_E, parts.k().times(LOG10_2.part(1, x)));
    return withSpecialCases(x, parts.k().timesPlus(LOG10_2.part(0, x), rest), cases);
  }

  static Value log1p(Value x, Cases cases) {
    Value sum = x.plus(1);
    Value lost = x.minus(sum.minus(1)).over(sum);
    Parts parts = Parts.of(sum, cases);
    Value result = parts.log(parts.k().timesPlus(LN_2.part(1, x), lost));
    if (cases.areOrdinary()) {
      return Exponentials.keepingZeroOf(x, result);
    }
    return x.equalTo(0)
        .or(x.equalTo(Double.POSITIVE_INFINITY))
        .select(x, withSpecialCases(sum, result, cases));
  }
}
