package dev.lambdify4j.ir.library;

import dev.lambdify4j.core.ElementType;

/** The layout of a real, so that each function is written once for both types. */
enum Precision {
  DOUBLE(64, 52, Double.MAX_EXPONENT),
  SINGLE(32, 23, Float.MAX_EXPONENT);

  final int width;
  final int fractionBits;
  final int exponentBias;

  Precision(int width, int fractionBits, int exponentBias) {
    this.width = width;
    this.fractionBits = fractionBits;
    this.exponentBias = exponentBias;
  }

  static Precision of(Value real) {
    return real.element() == ElementType.F32 ? SINGLE : DOUBLE;
  }

  /** Returns the first number beside an {@code f64}, and the second beside an {@code f32}. */
  static double pick(Value real, double wide, double narrow) {
    return of(real) == SINGLE ? narrow : wide;
  }

  ElementType element() {
    return this == SINGLE ? ElementType.F32 : ElementType.F64;
  }

  long signBit() {
    return 1L << (width - 1);
  }

  long bitsOf(double real) {
    return this == SINGLE
        ? Float.floatToRawIntBits((float) real)
        : Double.doubleToRawLongBits(real);
  }

  /** Returns the number from which on every real is whole. */
  double wholeFrom() {
    return 1L << fractionBits;
  }

  /** Returns a number whose sum with a small real is whole, with that integer in its low bits. */
  double shifter() {
    return 1.5 * wholeFrom();
  }
}
