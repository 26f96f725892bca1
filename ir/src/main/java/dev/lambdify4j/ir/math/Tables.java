package dev.lambdify4j.ir.math;

/** Reads an element of a table, or 0 outside it. Generated code calls these. */
public final class Tables {
  private Tables() {}

  public static double load(double[] table, int offset, int length, long index) {
    return index >= 0 && index < length ? table[offset + (int) index] : 0;
  }

  public static float load(float[] table, int offset, int length, long index) {
    return index >= 0 && index < length ? table[offset + (int) index] : 0;
  }

  public static long load(long[] table, int offset, int length, long index) {
    return index >= 0 && index < length ? table[offset + (int) index] : 0;
  }

  public static boolean load(boolean[] table, int offset, int length, long index) {
    return index >= 0 && index < length && table[offset + (int) index];
  }
}
