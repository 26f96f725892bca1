package dev.lambdify4j.backend.bytecode;

/** What generated code calls. An exported class gets copies, so these use the JDK alone. */
final class Support {
  private Support() {}

  static double load(double[] table, int offset, int length, long index) {
    return index >= 0 && index < length ? table[offset + (int) index] : 0;
  }

  static float load(float[] table, int offset, int length, long index) {
    return index >= 0 && index < length ? table[offset + (int) index] : 0;
  }

  static long load(long[] table, int offset, int length, long index) {
    return index >= 0 && index < length ? table[offset + (int) index] : 0;
  }

  static boolean load(boolean[] table, int offset, int length, long index) {
    return index >= 0 && index < length && table[offset + (int) index];
  }

  /** Selects by bits, because on x86 even C2's conditional move of a real is a jump. */
  static double blend(int condition, double whenTrue, double whenFalse) {
    return Double.longBitsToDouble(
        blend(
            condition,
            Double.doubleToRawLongBits(whenTrue),
            Double.doubleToRawLongBits(whenFalse)));
  }

  static float blend(int condition, float whenTrue, float whenFalse) {
    return Float.intBitsToFloat(
        blend(condition, Float.floatToRawIntBits(whenTrue), Float.floatToRawIntBits(whenFalse)));
  }

  static long blend(int condition, long whenTrue, long whenFalse) {
    return whenFalse ^ ((whenTrue ^ whenFalse) & -(long) condition);
  }

  static int blend(int condition, int whenTrue, int whenFalse) {
    return whenFalse ^ ((whenTrue ^ whenFalse) & -condition);
  }
}
