package dev.lambdify4j.backend.bytecode.code;

/**
 * Truth values as 0 or 1, without a branch that the data could make the CPU mispredict or C2
 * deoptimise. Generated code calls these by name.
 */
final class Masks {

  private static final long WIDE_INFINITY = 0x7FF0_0000_0000_0000L;

  private static final long WIDE_ONE = 0x3FF0_0000_0000_0000L;

  private static final int NARROW_INFINITY = 0x7F80_0000;

  private static final int NARROW_ONE = 0x3F80_0000;

  private Masks() {}

  /** The difference of unequal reals never rounds to 0. Its bits are from 1 to infinity's. */
  static int less(double a, double b) {
    long below = Double.doubleToRawLongBits(b - a) - 1;
    return (int) ((~below & (below - WIDE_INFINITY)) >>> 63);
  }

  static int less(float a, float b) {
    int below = Float.floatToRawIntBits(b - a) - 1;
    return (~below & (below - NARROW_INFINITY)) >>> 31;
  }

  static int lessOrEqual(double a, double b) {
    return a == b ? 1 : less(a, b);
  }

  static int lessOrEqual(float a, float b) {
    return a == b ? 1 : less(a, b);
  }

  /** Reads a mask that is kept as the real 0 or 1. */
  static int truth(double stored) {
    return (int) (Double.doubleToRawLongBits(stored) >>> 61) & 1;
  }

  static int truth(float stored) {
    return Float.floatToRawIntBits(stored) >>> 29 & 1;
  }

  static double wide(int truth) {
    return Double.longBitsToDouble(WIDE_ONE & -truth);
  }

  static float narrow(int truth) {
    return Float.intBitsToFloat(NARROW_ONE & -truth);
  }
}
