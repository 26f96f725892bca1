package dev.lambdify4j.kernel;

/**
 * What an {@link Instruction} does. Unless said otherwise, operands and result have one type.
 * "Real" is {@code f64} or {@code f32}, and follows IEEE 754 and C99's Annex F; {@code i64} wraps.
 * Only {@link #CHECK}, {@link #LOOP} and a user's {@link #CALL} have effects: every other operation
 * gives a value for any operands.
 */
public enum Operation {
  /** The current element of input {@link Instruction#slot}. */
  INPUT,
  /** A fixed value. */
  CONSTANT,
  /** A {@link Loop}'s index or carried value. The loop sets it, and no block lists it. */
  VARIABLE,
  /** The element of table {@link Instruction#slot} at an {@code i64} index, or 0 outside it. */
  LOAD,
  /** {@link Instruction#function} of {@code f64} operands. */
  CALL,
  /**
   * With operands {@code (holds, value, first, second)}: {@code value} if the boolean holds;
   * otherwise throws {@link Instruction#failure} of the two {@code i64}s.
   */
  CHECK,
  /** Runs {@link Instruction#loop}. Nothing reads its own value. */
  LOOP,
  /** The second operand where the first, a boolean, is true; else the third. */
  SELECT,
  /** Java's cast to another type. A boolean is 0 or 1, and any number but zero is true. */
  CONVERT,
  /** Real or {@code i64} sum. */
  ADD,
  /** Real or {@code i64} difference. */
  SUBTRACT,
  /** Real or {@code i64} product. */
  MULTIPLY,
  /** Real quotient. */
  DIVIDE,
  /** Real {@code a * b + c}, rounded once. */
  FMA,
  /** Real remainder with the dividend's sign: Java's {@code %}, C's {@code fmod}. */
  REMAINDER,
  /** {@code i64} quotient rounded down, or 0 for a divisor of 0. */
  FLOOR_DIVIDE,
  /** {@code i64} remainder with the divisor's sign, or 0 for a divisor of 0. */
  FLOOR_MODULO,
  /** Real or {@code i64} negation. */
  NEGATE,
  /** Real or {@code i64} absolute value. */
  ABS,
  /** Real or {@code i64} minimum, as {@link Math#min}: NaN propagates and -0 is below 0. */
  MIN,
  /** Real or {@code i64} maximum, as {@link Math#max}. */
  MAX,
  /** The first real with the sign of the second; with either sign if that is NaN. */
  COPY_SIGN,
  /** Rounds a real down. */
  FLOOR,
  /** Rounds a real up. */
  CEIL,
  /** Rounds a real to the nearest integer, a half to the even one. */
  ROUND,
  /** A boolean: whether two reals or {@code i64}s are equal. */
  EQUAL,
  /** A boolean: whether two reals or {@code i64}s differ; true for NaN. */
  NOT_EQUAL,
  /** A boolean: whether the first real or {@code i64} is below the second. */
  LESS,
  /** A boolean: whether the first real or {@code i64} is at most the second. */
  LESS_EQUAL,
  /** Boolean or bitwise {@code i64} and. */
  AND,
  /** Boolean or bitwise {@code i64} or. */
  OR,
  /** Boolean or bitwise {@code i64} exclusive or. */
  XOR,
  /** Boolean or bitwise {@code i64} complement. */
  NOT,
  /** Shifts an {@code i64} left by the low six bits of the second. */
  SHIFT_LEFT,
  /** Shifts an {@code i64} right by the low six bits of the second, keeping its sign. */
  SHIFT_RIGHT,
  /** Real square root. */
  SQRT,
  /** Real cube root. */
  CBRT,
  /** Real {@code sqrt(a*a + b*b)} without intermediate overflow. */
  HYPOT,
  /** Real power, as in C: 1 to any power, NaN included, is 1, and so is -1 to an infinite one. */
  POW,
  /** Real exponential. */
  EXP,
  /** Real power of 2, exact for integers. */
  EXP2,
  /** Real {@code exp(x) - 1}. */
  EXPM1,
  /** Real natural logarithm. */
  LOG,
  /** Real logarithm to base 2, exact for powers of 2. */
  LOG2,
  /** Real logarithm to base 10. */
  LOG10,
  /** Real {@code log(1 + x)}. */
  LOG1P,
  /** Real sine. */
  SIN,
  /** Real cosine. */
  COS,
  /** Real tangent. */
  TAN,
  /** Real inverse sine. */
  ASIN,
  /** Real inverse cosine. */
  ACOS,
  /** Real inverse tangent. */
  ATAN,
  /** The angle of the point whose reals are {@code (y, x)}. */
  ATAN2,
  /** Real hyperbolic sine. */
  SINH,
  /** Real hyperbolic cosine. */
  COSH,
  /** Real hyperbolic tangent. */
  TANH,
  /**
   * The {@code i64} with a real's bits; those of an {@code f32} are extended by their sign. It
   * reaches only a backend that lists it in {@code Backend.operations}.
   */
  TO_BITS,
  /**
   * The real with an {@code i64}'s bits; an {@code f32} takes the lower half. It reaches only a
   * backend that lists it in {@code Backend.operations}.
   */
  FROM_BITS;

  /** Tells whether this is a function, {@link #CBRT} to {@link #TANH}, whose last bits may vary. */
  public boolean isApproximate() {
    return compareTo(CBRT) >= 0 && compareTo(TANH) <= 0;
  }
}
