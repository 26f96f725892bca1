package dev.lambdify4j.runtime.array;

import dev.lambdify4j.ir.Complex;
import dev.lambdify4j.runtime.Control;
import java.util.Arrays;

/** A matrix beside its right sides, which LU factorisation with partial pivoting overwrites. */
final class LinearSystem {
  /** This many pivot rows stay in the cache while every other row takes its multiples of them. */
  private static final int PANEL = 32;

  private final int order;
  private final int width;
  private final Control control;
  private final DenseMatrix entries;
  private boolean oddSwaps;

  LinearSystem(int order, int sides, boolean complex, Control control) {
    this.order = order;
    this.control = control;
    width = order + sides;
    entries = new DenseMatrix(order, width, complex);
  }

  DenseMatrix entries() {
    return entries;
  }

  /** Returns the parts of the determinant. */
  double[] determinant() {
    factorise();
    Complex product = entries.diagonalProduct(order, oddSwaps).value();
    return Arrays.copyOf(new double[] {product.re() + 0.0, product.im()}, entries.parts());
  }

  /** Replaces the right sides by the solutions. */
  void solve() {
    factorise();
    substituteBack();
  }

  private void substituteBack() {
    for (int end = order; end > 0; end -= PANEL) {
      int start = Math.max(0, end - PANEL);
      for (int i = end - 1; i >= 0; i--) {
        subtractRows(i, Math.max(start, i + 1), end, order, width);
        for (int j = order; j < width && i >= start; j++) {
          entries.divide(i, j, i);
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
          if (entries.magnitude(k, k) != 0) {
            entries.divide(i, k, k);
          }
          entries.subtractRow(i, k, k + 1, end);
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
      best = entries.magnitude(i, k) > entries.magnitude(best, k) ? i : best;
    }
    oddSwaps ^= best != k;
    entries.swapRows(k, best);
  }

  private void subtractRows(int i, int firstPivot, int endPivot, int from, int to) {
    control.checkpoint();
    for (int k = firstPivot; k < endPivot; k++) {
      entries.subtractRow(i, k, from, to);
    }
  }
}
