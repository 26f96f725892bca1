package dev.lambdify4j.backend.vector.math;

import dev.lambdify4j.backend.vector.lane.Kind;
import dev.lambdify4j.backend.vector.lane.LaneValue;
import dev.lambdify4j.kernel.Operation;

/** Exact operations that the Vector API lacks, or that JDK 17 runs one lane at a time. */
public final class Rounding {
  private Rounding() {}

  /** Returns the number from which on every real is whole. */
  static double wholeFrom(Kind kind) {
    return 1L << kind.fractionBits();
  }

  /** Returns a number whose sum with a small real is whole, with that integer in its low bits. */
  static double shifter(Kind kind) {
    return 1.5 * wholeFrom(kind);
  }

  static LaneValue copySign(LaneValue magnitude, LaneValue sign) {
    return magnitude.abs().negatedBy(sign.bits());
  }

  static LaneValue roundMagnitude(LaneValue magnitude) {
    double whole = wholeFrom(magnitude.kind());
    return magnitude.less(whole).select(magnitude.plus(whole).minus(whole), magnitude);
  }

  static LaneValue round(LaneValue x) {
    return roundMagnitude(x.abs()).negatedBy(x.bits());
  }

  static LaneValue floor(LaneValue x) {
    LaneValue nearest = round(x);
    return x.less(nearest).select(nearest.minus(1), nearest);
  }

  static LaneValue ceil(LaneValue x) {
    return floor(x.negate()).negate();
  }

  static LaneValue remainder(LaneValue dividend, LaneValue divisor) {
    Kind kind = dividend.kind();
    LaneValue size = dividend.abs();
    LaneValue modulus = divisor.abs();
    LaneValue quotient = size.over(modulus);
    double whole = wholeFrom(kind);
    // Less than the modulus away from 0, and a multiple of an operand's last place, so exact.
    LaneValue rest = size.real(whole).minus(quotient.plus(whole)).fma(modulus, size);
    LaneValue rare = quotient.greater(whole / 2).or(modulus.equalTo(Double.POSITIVE_INFINITY));
    return rest.less(0)
        .select(rest.plus(modulus), rest)
        .negatedBy(dividend.bits())
        .rescued(rare, Operation.REMAINDER, dividend, divisor);
  }

  /** Truncates a double to a long. Scalar code takes NaN, and those too large for the shifter. */
  public static LaneValue toLong(LaneValue x) {
    double shifter = shifter(Kind.DOUBLE);
    LaneValue size = x.abs();
    LaneValue nearest = size.plus(shifter).minus(shifter);
    LaneValue whole = size.less(nearest).select(nearest.minus(1), nearest).negatedBy(x.bits());
    LaneValue rare = size.less(wholeFrom(Kind.DOUBLE) / 4).not();
    return whole
        .plus(shifter)
        .bits()
        .minus(x.integer(Kind.DOUBLE.bitsOf(shifter)))
        .rescued(rare, Operation.CONVERT, x, x);
  }

  /** Converts a long: each half becomes a double exactly, and their sum rounds once. */
  public static LaneValue toDouble(LaneValue integer) {
    LaneValue high =
        integer
            .shiftRightUnsigned(32)
            .xor(integer.integer(Kind.DOUBLE.bitsOf(0x1p84 + 0x1p63)))
            .fromBits();
    LaneValue low = integer.and(0xFFFF_FFFFL).or(Kind.DOUBLE.bitsOf(0x1p52)).fromBits();
    return high.minus(0x1p84 + 0x1p63 + 0x1p52).plus(low);
  }
}
