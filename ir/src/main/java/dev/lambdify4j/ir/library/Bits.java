package dev.lambdify4j.ir.library;

import dev.lambdify4j.kernel.Operation;

/**
 * An integer as wide as a real. It is held in an {@code i64}, but for an {@code f32} no operation
 * here lets the upper half reach the lower one, so a backend may leave the upper half out.
 */
record Bits(Value integer, Precision precision) {
  static Bits of(Value real) {
    return new Bits(
        real.node().is(Operation.FROM_BITS)
            ? real.wrap(real.node().operand(0))
            : real.apply(Operation.TO_BITS),
        Precision.of(real));
  }

  /** Returns a real, negated where the sign bit of another is set. */
  static Value negatedBy(Value real, Value sign) {
    return of(real).xor(of(sign).sign()).toReal();
  }

  /**
   * Returns -1 where a real's sign bit is set, and else 1. Arithmetic on this costs less than a
   * comparison and a select, which C2 does not vectorise.
   */
  static Value signOf(Value real) {
    return of(real).sign().orBitsOf(1).toReal();
  }

  Value toReal() {
    return integer.wrap(integer.folder().fromBits(integer.node(), precision.element()));
  }

  Bits sign() {
    return and(precision.signBit());
  }

  Bits plus(long other) {
    return apply(Operation.ADD, other);
  }

  Bits minus(Bits other) {
    return apply(Operation.SUBTRACT, other.integer);
  }

  Bits and(long other) {
    return apply(Operation.AND, other);
  }

  Bits or(Bits other) {
    return apply(Operation.OR, other.integer);
  }

  Bits orBitsOf(double real) {
    return apply(Operation.OR, precision.bitsOf(real));
  }

  Bits xor(Bits other) {
    return apply(Operation.XOR, other.integer);
  }

  Bits xor(long other) {
    return apply(Operation.XOR, other);
  }

  Bits shiftLeft(int distance) {
    return apply(Operation.SHIFT_LEFT, distance);
  }

  /** Shifts zeros in. */
  Bits shiftRight(int distance) {
    return apply(Operation.SHIFT_RIGHT, distance).and((1L << (precision.width - distance)) - 1);
  }

  /** Applies an operation with a constant, which may have more digits than a double. */
  Bits apply(Operation operation, long other) {
    return apply(operation, integer.wrap(integer.folder().graph().i64(other)));
  }

  private Bits apply(Operation operation, Value other) {
    return new Bits(integer.apply(operation, other), precision);
  }
}
