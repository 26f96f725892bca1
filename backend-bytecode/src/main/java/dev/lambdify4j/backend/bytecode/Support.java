package dev.lambdify4j.backend.bytecode;

import java.util.concurrent.CancellationException;

/**
 * What generated code calls. An exported class gets copies, so these use the JDK alone, and join no
 * strings with {@code +}, for which the JDK generates classes.
 */
final class Support {
  private Support() {}

  static void requireLength(int actual, int expected, String description) {
    if (actual != expected) {
      throw failure(description.concat(" has length {0}, but needs {1}"), actual, expected);
    }
  }

  static RuntimeException failure(String message, long first, long second) {
    return new IllegalArgumentException(
        message.replace("{0}", Long.toString(first)).replace("{1}", Long.toString(second)));
  }

  static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the evaluation was interrupted");
    }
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
