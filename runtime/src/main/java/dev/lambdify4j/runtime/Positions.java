package dev.lambdify4j.runtime;

import java.util.stream.LongStream;

/** Stands for an {@code i64} array in which each slot holds its own index. */
enum Positions {
  ALL;

  /** Up to this many are a real array, which kernels read where it lies. Nothing writes to it. */
  private static final long[] FIRST = LongStream.range(0, 8192).toArray();

  static Object upTo(int length) {
    return length <= FIRST.length ? FIRST : ALL;
  }

  static void copy(int from, int fromStep, long[] target, int to, int toStep, int count) {
    if (fromStep == 1 && toStep == 1 && to == 0 && count <= FIRST.length) {
      // The JIT vectorises this form.
      long first = from;
      for (int i = 0; i < count; i++) {
        target[i] = FIRST[i] + first;
      }
    } else {
      for (int i = 0; i < count; i++) {
        target[to + i * toStep] = from + (long) i * fromStep;
      }
    }
  }
}
