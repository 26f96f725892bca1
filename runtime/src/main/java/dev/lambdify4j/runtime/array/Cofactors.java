package dev.lambdify4j.runtime.array;

import dev.lambdify4j.ir.Complex;
import dev.lambdify4j.runtime.Control;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The cofactors of a matrix of any rank, or their derivative in some directions. Complete pivoting
 * gives {@code L D U}. The triangles are well conditioned, so all that is nearly singular or badly
 * scaled lies in the diagonal {@code D}, which is left to {@link DiagonalAdjugate}.
 */
final class Cofactors {
  private final int order;
  private final Control control;

  /** The diagonal, with the two triangles beside it. */
  private final DenseMatrix factors;

  /** The row, and the column, of the matrix that each pivot came from. */
  private final int[] rows;

  private final int[] columns;

  /** How many pivots are divided by: all but one, and one fewer for each direction. */
  private final int leading;

  private final boolean isFinite;
  private boolean oddSwaps;
  private int rank;

  /** Overwrites a square matrix by its factors. There must be fewer directions than rows. */
  Cofactors(DenseMatrix matrix, int order, int directions, Control control) {
    this.order = order;
    this.control = control;
    factors = matrix;
    leading = order - 1 - directions;
    rows = IntStream.range(0, order).toArray();
    columns = rows.clone();
    // The highest derivative is the same for all matrices, so the identity serves.
    for (int i = 0; leading == 0 && i < order; i++) {
      for (int j = 0; j < order; j++) {
        factors.set(i, j, new Complex(i == j ? 1 : 0, 0));
      }
    }
    isFinite = hasOnlyFiniteEntries();
    while (isFinite && rank < order && bringUpPivot(rank)) {
      eliminate(rank++);
    }
  }

  /** Returns the cofactors, differentiated in each direction. */
  DenseMatrix along(List<DenseMatrix> directions) {
    DenseMatrix result = factors.blank();
    if (!isFinite) {
      for (int part = 0; part < result.parts(); part++) {
        for (int i = 0; i < order; i++) {
          Arrays.fill(result.row(part, i), Double.NaN);
        }
      }
    }
    if (!isFinite || rank < leading) {
      return result;
    }
    DenseMatrix adjugate =
        new DiagonalAdjugate(factors, order, leading, oddSwaps, control)
            .along(directions.stream().map(this::reduced).toList());
    // From the adjugate of D, that of L D U is inv(U) adj(D) inv(L).
    solveUpwards(adjugate, false);
    adjugate.transpose();
    solveUpwards(adjugate, true);
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        Complex entry = adjugate.get(i, j);
        // Adding 0 keeps a cofactor from being -0.
        result.set(rows[i], columns[j], new Complex(entry.re() + 0.0, entry.im() + 0.0));
      }
    }
    return result;
  }

  /** Returns {@code inv(L) E inv(U)}: what a direction is to the diagonal. */
  private DenseMatrix reduced(DenseMatrix direction) {
    DenseMatrix result = factors.blank();
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        result.set(j, i, direction.get(rows[i], columns[j]));
      }
    }
    solveDownwards(result, true);
    result.transpose();
    solveDownwards(result, false);
    return result;
  }

  /** Multiplies from the left by the inverse of L, or of the transpose of U. */
  private void solveDownwards(DenseMatrix sides, boolean transposed) {
    for (int i = 0; i < order; i++) {
      control.checkpoint();
      for (int k = 0; k < i; k++) {
        sides.subtractRow(i, transposed ? factors.get(k, i) : factors.get(i, k), sides, k);
      }
    }
  }

  /** Multiplies from the left by the inverse of U, or of the transpose of L. */
  private void solveUpwards(DenseMatrix sides, boolean transposed) {
    for (int i = order - 1; i >= 0; i--) {
      control.checkpoint();
      for (int k = i + 1; k < order; k++) {
        sides.subtractRow(i, transposed ? factors.get(k, i) : factors.get(i, k), sides, k);
      }
    }
  }

  private boolean hasOnlyFiniteEntries() {
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        if (!Double.isFinite(factors.magnitude(i, j))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Moves the largest entry that is left to the diagonal, and tells whether it is not 0. */
  private boolean bringUpPivot(int k) {
    int row = k;
    int column = k;
    double largest = 0;
    for (int i = k; i < order; i++) {
      // Few rows hold a new largest entry, and it is much quicker to rule one out than to search
      // it.
      if (!factors.exceeds(i, k, largest)) {
        continue;
      }
      for (int j = k; j < order; j++) {
        if (factors.magnitude(i, j) > largest) {
          largest = factors.magnitude(i, j);
          row = i;
          column = j;
        }
      }
    }
    factors.swapRows(k, row);
    factors.swapColumns(k, column);
    swap(rows, k, row);
    swap(columns, k, column);
    return largest > 0;
  }

  private void swap(int[] places, int first, int second) {
    int held = places[first];
    places[first] = places[second];
    places[second] = held;
    oddSwaps ^= first != second;
  }

  private void eliminate(int k) {
    control.checkpoint();
    for (int i = k + 1; i < order; i++) {
      factors.divide(i, k, k);
      factors.subtractRow(i, k, k + 1, order);
    }
    for (int j = k + 1; j < order; j++) {
      factors.divide(k, j, k);
    }
  }
}
