package dev.lambdify4j.backend.bytecode.plan;

import dev.lambdify4j.backend.bytecode.lane.Kind;
import dev.lambdify4j.backend.bytecode.lane.LaneValue;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;

/** Conversions between doubles and longs, which JDK 17 runs one lane at a time. */
final class LongConversions {
  /** Its sum with a small double is whole, and has that integer in its low bits. */
  private static final double SHIFTER = 0x1.8p52;

  private static final MethodHandle CAST =
      MethodHandles.explicitCastArguments(
          MethodHandles.identity(double.class), MethodType.methodType(long.class, double.class));

  private LongConversions() {}

  /** Truncates a double. Scalar code takes NaN, and those too large for the shifter. */
  static LaneValue toLong(LaneValue x) {
    LaneValue size = x.abs();
    LaneValue nearest = size.plus(SHIFTER).minus(SHIFTER);
    LaneValue whole = size.less(nearest).select(nearest.minus(1), nearest).negatedBy(x.bits());
    return whole
        .plus(SHIFTER)
        .bits()
        .minus(x.integer(Kind.DOUBLE.bitsOf(SHIFTER)))
        .rescued(size.less(0x1p50).not(), CAST, List.of(x));
  }

  /** Converts a long: each half becomes a double exactly, and their sum rounds once. */
  static LaneValue toDouble(LaneValue integer) {
    LaneValue high =
        integer
            .shiftRightUnsigned(32)
            .xor(integer.integer(Kind.DOUBLE.bitsOf(0x1p84 + 0x1p63)))
            .fromBits();
    LaneValue low = integer.and(0xFFFF_FFFFL).or(Kind.DOUBLE.bitsOf(0x1p52)).fromBits();
    return high.minus(0x1p84 + 0x1p63 + 0x1p52).plus(low);
  }
}
