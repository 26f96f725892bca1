package dev.lambdify4j.ir.math;

import java.util.Arrays;

/**
 * Floating-point numbers of many digits, in arrays that each thread reuses. A number of {@code n}
 * digits is the sum of {@code number[i] * BASE^(number[0] - i)} for {@code i} from 1 to {@code n}.
 * Digits have signs of their own, and the first is not 0 unless all are.
 */
final class LongNumber {
  static final int BITS = 28;
  static final int MOST_DIGITS = 1024;

  /** Room for carries at the front, and for what cancellation brings up from the back. */
  private static final int GUARD = 6;

  private static final double BASE = 1 << BITS;
  private static final long ZERO_EXPONENT = Integer.MIN_VALUE;
  private static final ThreadLocal<long[][]> NUMBERS = new ThreadLocal<>();

  private LongNumber() {}

  /** Returns this thread's three numbers. Operations need one of them as scratch. */
  static long[][] three() {
    long[][] numbers = NUMBERS.get();
    if (numbers == null) {
      numbers = new long[3][MOST_DIGITS + GUARD + 1];
      NUMBERS.set(numbers);
    }
    return numbers;
  }

  static void setToOne(long[] number, int n) {
    Arrays.fill(number, 0, n + 1, 0);
    number[0] = 1;
    number[1] = 1;
  }

  /** Multiplies by the sum of three doubles, of which the first is the largest. */
  static void multiply(long[] number, int n, double a, double b, double c, long[] scratch) {
    begin(scratch, n, number[0] + placeOf(Math.abs(a) + Math.abs(c)));
    accumulate(scratch, n, number, a);
    accumulate(scratch, n, number, b);
    accumulate(scratch, n, number, c);
    finish(scratch, n, number);
  }

  static void add(long[] number, int n, long[] other, long[] scratch) {
    begin(scratch, n, Math.max(number[0], other[0]));
    accumulate(scratch, n, number, 1);
    accumulate(scratch, n, other, 1);
    finish(scratch, n, number);
  }

  /** Returns the number over {@code 2^twos(number)}. */
  static double mantissa(long[] number) {
    return number[1] + (number[2] + (number[3] + number[4] / BASE) / BASE) / BASE;
  }

  static double twos(long[] number) {
    return (number[0] - 1.0) * BITS;
  }

  /** Returns the logarithm to base 2, rounded down. */
  static double size(long[] number) {
    return twos(number) + Math.getExponent(mantissa(number));
  }

  private static int placeOf(double factor) {
    return Math.floorDiv(Math.getExponent(factor), BITS);
  }

  private static void begin(long[] sum, int n, long exponent) {
    Arrays.fill(sum, 1, n + GUARD + 1, 0);
    sum[0] = exponent + 2;
  }

  private static void accumulate(long[] sum, int n, long[] number, double factor) {
    int place = placeOf(factor);
    double rest = Math.scalb(factor, -place * BITS);
    for (long shift = sum[0] - number[0] - place; rest != 0 && shift < n + GUARD; shift++) {
      long digit = (long) rest;
      rest = (rest - (double) digit) * BASE;
      int offset = (int) shift;
      int last = Math.min(n, n + GUARD - offset);
      for (int i = 1; i <= last; i++) {
        sum[i + offset] += number[i] * digit;
      }
    }
  }

  private static void finish(long[] sum, int n, long[] number) {
    long carry = 0;
    for (int i = n + GUARD; i > 0; i--) {
      long digit = sum[i] + carry;
      carry = (digit + (1 << (BITS - 1))) >> BITS;
      sum[i] = digit - (carry << BITS);
    }
    int zeros = 0;
    while (zeros < n + GUARD && sum[zeros + 1] == 0) {
      zeros++;
    }
    int kept = Math.min(n, n + GUARD - zeros);
    System.arraycopy(sum, zeros + 1, number, 1, kept);
    Arrays.fill(number, kept + 1, n + 1, 0);
    number[0] = kept == 0 ? ZERO_EXPONENT : sum[0] - zeros;
  }
}
