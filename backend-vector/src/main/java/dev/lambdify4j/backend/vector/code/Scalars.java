package dev.lambdify4j.backend.vector.code;

import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.kernel.Operation;

/** The primitives that take a branch in scalar code. Generated code calls these by name. */
final class Scalars {
  private Scalars() {}

  static boolean equal(double a, double b) {
    return a == b;
  }

  static boolean equal(long a, long b) {
    return a == b;
  }

  static boolean less(double a, double b) {
    return a < b;
  }

  static boolean less(long a, long b) {
    return a < b;
  }

  static boolean lessOrEqual(double a, double b) {
    return a <= b;
  }

  static boolean lessOrEqual(long a, long b) {
    return a <= b;
  }

  static double select(boolean condition, double whereTrue, double whereFalse) {
    return condition ? whereTrue : whereFalse;
  }

  static float select(boolean condition, float whereTrue, float whereFalse) {
    return condition ? whereTrue : whereFalse;
  }

  static void check(Object instruction, boolean holds, long first, long second) {
    if (!holds) {
      throw ((Instruction) instruction).failure(first, second);
    }
  }

  static double rescue(boolean rare, double value, double a, double b, Operation operation) {
    return rare ? byTheJdk(operation, a, b) : value;
  }

  static long rescue(boolean rare, long value, double real) {
    return rare ? (long) real : value;
  }

  private static double byTheJdk(Operation operation, double a, double b) {
    return switch (operation) {
      case SIN -> Math.sin(a);
      case COS -> Math.cos(a);
      case TAN -> Math.tan(a);
      case CBRT -> Math.cbrt(a);
      case ATAN2 -> Math.atan2(a, b);
      case HYPOT -> Math.hypot(a, b);
      case REMAINDER -> a % b;
      default -> throw new IllegalArgumentException(operation + " needs no rescue");
    };
  }
}
