package dev.lambdify4j.tensor;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.runtime.Control;
import dev.lambdify4j.runtime.View;
import java.util.Arrays;

/**
 * A real or complex matrix beside its right sides, which LU factorisation with partial pivoting
 * overwrites. Each row is an array of its own: the JIT vectorises loops over equal indices.
 */
final class LinearSystem {
  /** This many pivot rows stay in the cache while every other row takes its multiples of them. */
  private static final int PANEL = 32;

  private final int order;
  private final int width;
  private final boolean complex;
  private final Control control;
  private final double[][] re;
  private final double[][] im;
  private boolean oddSwaps;

  LinearSystem(int order, int sides, boolean complex, Control control) {
    this.order = order;
    this.complex = complex;
    this.control = control;
    width = order + sides;
    re = new double[order][];
    im = new double[order][];
    Arrays.setAll(re, i -> (double[]) View.allocate(ElementType.F64, width).array());
    Arrays.setAll(im, i -> (double[]) View.allocate(ElementType.F64, complex ? width : 0).array());
  }

  int parts() {
    return complex ? 2 : 1;
  }

  /** Returns the real (0) or imaginary (1) parts of a row. */
  double[] row(int part, int index) {
    return part == 0 ? re[index] : im[index];
  }

  /** Returns the parts of the determinant. */
  double[] determinant() {
    factorise();
    return productOfPivots();
  }

  /** A running exponent keeps the product in range. */
  private double[] productOfPivots() {
    double real = oddSwaps ? -1 : 1;
    double imaginary = 0;
    long exponent = 0;
    for (int k = 0; k < order; k++) {
      int scale = Math.getExponent(magnitude(k, k));
      double pivotReal = Math.scalb(re[k][k], -scale);
      double pivotImaginary = complex ? Math.scalb(im[k][k], -scale) : 0;
      double nextReal = real * pivotReal - imaginary * pivotImaginary;
      imaginary = complex ? real * pivotImaginary + imaginary * pivotReal : 0;
      int drift = Math.getExponent(Math.abs(nextReal) + Math.abs(imaginary));
      real = Math.scalb(nextReal, -drift);
      imaginary = Math.scalb(imaginary, -drift);
      exponent += scale + drift;
    }
    int power = (int) Math.max(Integer.MIN_VALUE, Math.min(exponent, Integer.MAX_VALUE));
    return Arrays.copyOf(
        new double[] {Math.scalb(real, power) + 0.0, Math.scalb(imaginary, power)}, parts());
  }

  /** Replaces the right sides by the solutions. */
  void solve() {
    factorise();
    substituteBack();
  }

  /**
   * Replaces the right sides by the determinant times the inverse. That product is continuous in
   * the pivots, so one of 0 may become one far below the rounding of the others.
   */
  void adjugate() {
    double largest = 0x1p-200;
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        largest = Math.max(largest, magnitude(i, j));
        for (int part = 0; part < parts(); part++) {
          row(part, i)[order + j] = part == 0 && i == j ? 1 : 0;
        }
      }
    }
    factorise();
    for (int k = 0; k < order; k++) {
      re[k][k] = magnitude(k, k) == 0 ? largest * 0x1p-70 : re[k][k];
    }
    double[] scale = productOfPivots();
    substituteBack();
    for (int i = 0; i < order; i++) {
      for (int j = order; j < width; j++) {
        double real = re[i][j];
        re[i][j] = real * scale[0] - (complex ? im[i][j] * scale[1] : 0);
        if (complex) {
          im[i][j] = real * scale[1] + im[i][j] * scale[0];
        }
      }
    }
  }

  private void substituteBack() {
    for (int end = order; end > 0; end -= PANEL) {
      int start = Math.max(0, end - PANEL);
      for (int i = end - 1; i >= 0; i--) {
        subtractRows(i, Math.max(start, i + 1), end, order, width);
        for (int j = order; j < width && i >= start; j++) {
          divide(i, j, i);
        }
      }
    }
  }

  private void factorise() {
    oddSwaps = false;
    for (int start = 0; start < order; start += PANEL) {
      int end = Math.min(order, start + PANEL);
      for (int k = start; k < end; k++) {
        bringUpPivot(k);
        for (int i = k + 1; i < order; i++) {
          if (magnitude(k, k) != 0) {
            divide(i, k, k);
          }
          subtractRow(i, k, k + 1, end);
        }
      }
      for (int i = start + 1; i < order; i++) {
        subtractRows(i, start, Math.min(i, end), end, width);
      }
    }
  }

  private void bringUpPivot(int k) {
    int best = k;
    for (int i = k + 1; i < order; i++) {
      best = magnitude(i, k) > magnitude(best, k) ? i : best;
    }
    oddSwaps ^= best != k;
    swap(re, k, best);
    swap(im, k, best);
  }

  private static void swap(double[][] rows, int first, int second) {
    double[] held = rows[first];
    rows[first] = rows[second];
    rows[second] = held;
  }

  private double magnitude(int i, int j) {
    return Math.abs(re[i][j]) + (complex ? Math.abs(im[i][j]) : 0);
  }

  /** Divides an entry by a pivot; a complex one after scaling, so that no square overflows. */
  private void divide(int i, int j, int pivot) {
    if (!complex) {
      re[i][j] /= re[pivot][pivot];
      return;
    }
    double scale = Math.max(Math.abs(re[pivot][pivot]), Math.abs(im[pivot][pivot]));
    double c = re[pivot][pivot] / scale;
    double d = im[pivot][pivot] / scale;
    double a = re[i][j] / scale;
    double b = im[i][j] / scale;
    re[i][j] = (a * c + b * d) / (c * c + d * d);
    im[i][j] = (b * c - a * d) / (c * c + d * d);
  }

  private void subtractRows(int i, int firstPivot, int endPivot, int from, int to) {
    control.checkpoint();
    for (int k = firstPivot; k < endPivot; k++) {
      subtractRow(i, k, from, to);
    }
  }

  /** Subtracts entry (i, k) times row k from row i, within some columns. */
  private void subtractRow(int i, int k, int from, int to) {
    subtract(re[i], re[i][k], re[k], from, to);
    if (complex) {
      subtract(re[i], -im[i][k], im[k], from, to);
      subtract(im[i], re[i][k], im[k], from, to);
      subtract(im[i], im[i][k], re[k], from, to);
    }
  }

  private static void subtract(double[] target, double factor, double[] source, int from, int to) {
    for (int j = from; j < to; j++) {
      target[j] -= factor * source[j];
    }
  }
}
