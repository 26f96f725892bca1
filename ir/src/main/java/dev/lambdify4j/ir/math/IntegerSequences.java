package dev.lambdify4j.ir.math;

import static dev.lambdify4j.ir.math.Special.isInteger;
import static dev.lambdify4j.ir.math.Special.parity;

/** Sequences of numbers, which are NaN unless their index is whole. */
public final class IntegerSequences {
  /** From this index on, all that grow are infinite. */
  private static final int LAST = 1500;

  private IntegerSequences() {}

  public static double fibonacci(double n) {
    return n < 0 ? -parity(n) * recurrence(-n, 0, 1) : recurrence(n, 0, 1);
  }

  public static double lucas(double n) {
    return n < 0 ? parity(n) * recurrence(-n, 2, 1) : recurrence(n, 2, 1);
  }

  private static double recurrence(double n, double first, double second) {
    double current = first;
    double previous = second - first;
    for (int k = 0; k < Math.min(n, LAST); k++) {
      double next = current + previous;
      previous = current;
      current = next;
    }
    return isInteger(n) ? current : Double.NaN;
  }

  /** Returns the number of permutations that move every element. */
  public static double subfactorial(double n) {
    double count = 1;
    for (int k = 1; k <= Math.min(n, LAST); k++) {
      count = k * count + parity(k);
    }
    return n >= 0 && isInteger(n) ? count : Double.NaN;
  }

  /** Returns the secant's Taylor coefficients, by Seidel's triangle of positive sums. */
  public static double euler(double n) {
    if (!(n >= 0 && isInteger(n))) {
      return Double.NaN;
    }
    if (parity(n) < 0 || n > 200) {
      return parity(n) < 0 ? 0 : parity(n / 2) * Double.POSITIVE_INFINITY;
    }
    int half = (int) n / 2;
    double[] row = new double[half + 1];
    row[0] = 1;
    for (int k = 1; k <= half; k++) {
      row[k] = k * row[k - 1];
    }
    for (int k = 1; k <= half; k++) {
      for (int j = k + 1; j <= half; j++) {
        row[j] = (j - k) * row[j - 1] + (j - k + 1) * row[j];
      }
    }
    return parity(half) * row[half];
  }
}
