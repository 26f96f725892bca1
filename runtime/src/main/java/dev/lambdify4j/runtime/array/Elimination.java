package dev.lambdify4j.runtime.array;

/**
 * The steps of {@link LinearSystem} that are no products, on real or complex rows in one array. The
 * two parts of a complex entry are neighbours.
 */
final class Elimination {
  private final double[] entries;
  private final int order;
  private final int stride;
  private final int parts;

  Elimination(double[] entries, int order, int stride, boolean complex) {
    this.entries = entries;
    this.order = order;
    this.stride = stride;
    parts = complex ? 2 : 1;
  }

  double[] entries() {
    return entries;
  }

  int stride() {
    return stride;
  }

  int parts() {
    return parts;
  }

  int address(int row, int column) {
    return row * stride + column * parts;
  }

  private double magnitude(int at) {
    return parts == 1 ? Math.abs(entries[at]) : Math.abs(entries[at]) + Math.abs(entries[at + 1]);
  }

  /** Returns the row of the first largest entry in a column, from the diagonal down. */
  int largestBelow(int k) {
    int best = k;
    int at = address(k, k);
    double largest = magnitude(at);
    for (int i = k + 1; i < order; i++) {
      at += stride;
      if (magnitude(at) > largest) {
        largest = magnitude(at);
        best = i;
      }
    }
    return best;
  }

  void swapRows(int first, int second, int column, int count) {
    if (first == second) {
      return;
    }
    double[] a = entries;
    int one = address(first, column);
    int other = address(second, column);
    for (int j = 0; j < count * parts; j++) {
      double held = a[one + j];
      a[one + j] = a[other + j];
      a[other + j] = held;
    }
  }

  /**
   * Turns the entries below a pivot into negated multipliers, and adds those multiples of its row
   * to the next columns, which are at most seven.
   */
  void eliminate(int k, int columns) {
    if (parts == 2) {
      eliminateComplex(k, columns);
      return;
    }
    double[] a = entries;
    int at = address(k, k);
    double divisor = a[at] == 0 ? -1 : -a[at];
    // Written out, since a loop this short costs more to start than to run.
    double u1 = columns >= 1 ? a[at + 1] : 0;
    double u2 = columns >= 2 ? a[at + 2] : 0;
    double u3 = columns >= 3 ? a[at + 3] : 0;
    double u4 = columns >= 4 ? a[at + 4] : 0;
    double u5 = columns >= 5 ? a[at + 5] : 0;
    double u6 = columns >= 6 ? a[at + 6] : 0;
    double u7 = columns >= 7 ? a[at + 7] : 0;
    for (int i = k + 1; i < order; i++) {
      at += stride;
      double factor = a[at] / divisor;
      a[at] = factor;
      if (columns >= 1) {
        a[at + 1] += factor * u1;
      }
      if (columns >= 2) {
        a[at + 2] += factor * u2;
      }
      if (columns >= 3) {
        a[at + 3] += factor * u3;
      }
      if (columns >= 4) {
        a[at + 4] += factor * u4;
      }
      if (columns >= 5) {
        a[at + 5] += factor * u5;
      }
      if (columns >= 6) {
        a[at + 6] += factor * u6;
      }
      if (columns >= 7) {
        a[at + 7] += factor * u7;
      }
    }
  }

  private void eliminateComplex(int k, int columns) {
    double[] a = entries;
    int pivot = address(k, k);
    boolean isZero = magnitude(pivot) == 0;
    divide(pivot + stride, stride, order - k - 1, isZero ? -1 : -a[pivot], -a[pivot + 1]);
    for (int i = k + 1; i < order; i++) {
      int at = address(i, k);
      double re = a[at];
      double im = a[at + 1];
      for (int j = 2; j <= 2 * columns; j += 2) {
        a[at + j] = a[at + j] + re * a[pivot + j] - im * a[pivot + j + 1];
        a[at + j + 1] = a[at + j + 1] + re * a[pivot + j + 1] + im * a[pivot + j];
      }
    }
  }

  /** Divides some entries of a row by its negated pivot. */
  void divideRow(int row, int column, int count) {
    double[] a = entries;
    int pivot = address(row, row);
    int at = address(row, column);
    if (parts == 2) {
      divide(at, 2, count, -a[pivot], -a[pivot + 1]);
      return;
    }
    double divisor = -a[pivot];
    for (int j = at; j < at + count; j++) {
      a[j] /= divisor;
    }
  }

  /** Divides evenly spaced complex entries. It scales them first, so that no square overflows. */
  private void divide(int from, int step, int count, double re, double im) {
    double scale = Math.max(Math.abs(re), Math.abs(im));
    double c = re / scale;
    double d = im / scale;
    for (int i = 0, at = from; i < count; i++, at += step) {
      double a = entries[at] / scale;
      double b = entries[at + 1] / scale;
      entries[at] = (a * c + b * d) / (c * c + d * d);
      entries[at + 1] = (b * c - a * d) / (c * c + d * d);
    }
  }

  /** Writes each of some complex rows, and then i times it: what a factor's two parts multiply. */
  void expand(int row, int rows, int column, int columns, double[] target, int targetStride) {
    for (int i = 0; i < rows; i++) {
      int from = address(row + i, column);
      int to = 2 * i * targetStride;
      System.arraycopy(entries, from, target, to, 2 * columns);
      for (int j = 0; j < 2 * columns; j += 2) {
        target[to + targetStride + j] = -entries[from + j + 1];
        target[to + targetStride + j + 1] = entries[from + j];
      }
    }
  }

  /**
   * Multiplies the diagonal and a sign, with the exponent kept apart so that it cannot overflow.
   */
  void diagonalProduct(boolean negated, double[] product) {
    double re = negated ? -1 : 1;
    double im = 0;
    long exponent = 0;
    for (int k = 0; k < order; k++) {
      int at = address(k, k);
      int scale = Math.getExponent(magnitude(at));
      double c = Math.scalb(entries[at], -scale);
      double d = parts == 1 ? 0 : Math.scalb(entries[at + 1], -scale);
      double next = re * c - im * d;
      im = parts == 1 ? 0 : re * d + im * c;
      int drift = Math.getExponent(Math.abs(next) + Math.abs(im));
      re = Math.scalb(next, -drift);
      im = parts == 1 ? 0 : Math.scalb(im, -drift);
      exponent += (long) scale + drift;
    }
    int power = (int) Math.max(Integer.MIN_VALUE, Math.min(exponent, Integer.MAX_VALUE));
    // Adding 0 keeps a determinant from being -0.
    product[0] = Math.scalb(re, power) + 0.0;
    product[1] = Math.scalb(im, power);
  }
}
