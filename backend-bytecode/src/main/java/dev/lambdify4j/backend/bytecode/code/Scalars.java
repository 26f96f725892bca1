package dev.lambdify4j.backend.bytecode.code;

import dev.lambdify4j.kernel.Instruction;

/** The primitives that take a branch in scalar code. Generated code calls these by name. */
final class Scalars {
  private Scalars() {}

  static boolean equal(double a, double b) {
    return a == b;
  }

  static boolean equal(long a, long b) {
    return a == b;
  }

  static boolean less(long a, long b) {
    return a < b;
  }

  static boolean lessOrEqual(long a, long b) {
    return a <= b;
  }

  static void check(Object instruction, boolean holds, long first, long second) {
    if (!holds) {
      throw ((Instruction) instruction).failure(first, second);
    }
  }
}
