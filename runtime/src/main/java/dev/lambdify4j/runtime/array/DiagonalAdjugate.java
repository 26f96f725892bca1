package dev.lambdify4j.runtime.array;

import static dev.lambdify4j.runtime.array.DenseMatrix.negated;
import static dev.lambdify4j.runtime.array.DenseMatrix.scalb;
import static dev.lambdify4j.runtime.array.DenseMatrix.sum;

import dev.lambdify4j.ir.Complex;
import dev.lambdify4j.runtime.Control;
import dev.lambdify4j.runtime.array.DenseMatrix.Scaled;
import java.util.Arrays;
import java.util.List;

/**
 * The adjugate of a diagonal matrix, or its derivative in k directions. The pivots on the diagonal
 * fall in size. Only the last k + 1 may be 0, and the others are called leading.
 */
final class DiagonalAdjugate {
  private static final Complex ZERO = new Complex(0, 0);

  /** Up to this many terms, a higher derivative is summed one term at a time. */
  private static final double MOST_TERMS = 1 << 20;

  /** How many bits division by small pivots may cost a higher derivative. */
  private static final double BITS_TO_SPARE = 8;

  private final DenseMatrix matrix;
  private final int order;
  private final int leading;
  private final Scaled leadingProduct;
  private final Control control;

  /** Takes the diagonal of a matrix, and whether to change the sign of the result. */
  DiagonalAdjugate(DenseMatrix matrix, int order, int leading, boolean negated, Control control) {
    this.matrix = matrix;
    this.order = order;
    this.leading = leading;
    this.control = control;
    leadingProduct = matrix.diagonalProduct(leading, negated);
  }

  DenseMatrix along(List<DenseMatrix> directions) {
    double terms = 1;
    for (int i = 0; i <= directions.size(); i++) {
      terms *= (order - i) * (i + 1.0);
    }
    if (directions.size() < 2 || terms <= MOST_TERMS) {
      Terms sum = new Terms(directions);
      sum.chooseRows(0);
      return sum.total;
    }
    // Relative to the product of the leading pivots, the result does not change with their scale.
    int scale = Math.getExponent(lastLeadingSize());
    Complex[] pivots = new Complex[order];
    Arrays.setAll(pivots, i -> scalb(matrix.get(i, i), -scale));
    DenseMatrix result = withoutSmallPivots(pivots, directions, leading);
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        Complex entry = matrix.product(result.get(i, j), leadingProduct.mantissa());
        result.set(i, j, scalb(entry, leadingProduct.exponent()));
      }
    }
    return result;
  }

  /**
   * Leibniz's formula. In each term, each direction gives an entry of one row, a last row is struck
   * out, and all others give their pivots. No two terms cancel unless the entries make them.
   */
  private final class Terms {
    private final DenseMatrix total = matrix.blank();
    private final List<DenseMatrix> directions;
    private final int[] rows = new int[order - leading];
    private final int[] columns = new int[order - leading];
    private final boolean[] isChosen = new boolean[order];

    Terms(List<DenseMatrix> directions) {
      this.directions = directions;
    }

    void chooseRows(int chosen) {
      if (chosen == rows.length) {
        Scaled others = otherPivots();
        chooseColumns(0, others.mantissa(), others.exponent());
        return;
      }
      control.checkpoint();
      for (int row = 0; row < order; row++) {
        if (!isChosen[row]) {
          isChosen[row] = true;
          rows[chosen] = row;
          columns[chosen] = row;
          chooseRows(chosen + 1);
          isChosen[row] = false;
        }
      }
    }

    private Scaled otherPivots() {
      Scaled product = leadingProduct;
      for (int i = 0; i < rows.length; i++) {
        product = rows[i] < leading ? matrix.withPivot(product, rows[i], -1) : product;
        product = isChosen[leading + i] ? product : matrix.withPivot(product, leading + i, 1);
      }
      return product;
    }

    private void chooseColumns(int chosen, Complex term, long exponent) {
      int row = rows[chosen];
      if (chosen == directions.size()) {
        total.set(
            columns[chosen], row, sum(total.get(columns[chosen], row), scalb(term, exponent)));
        return;
      }
      for (int i = chosen; i < columns.length; i++) {
        if (directions.get(chosen).magnitude(row, columns[i]) != 0) {
          Complex next = matrix.product(term, directions.get(chosen).get(row, columns[i]));
          swapColumns(chosen, i);
          chooseColumns(chosen + 1, i == chosen ? next : negated(next), exponent);
          swapColumns(chosen, i);
        }
      }
    }

    private void swapColumns(int first, int second) {
      int held = columns[first];
      columns[first] = columns[second];
      columns[second] = held;
    }
  }

  private double lastLeadingSize() {
    return leading == 0 ? 1 : matrix.magnitude(leading - 1, leading - 1);
  }

  /**
   * The result is linear in each pivot. So for one that is too small to divide by, it is the mean
   * of the results with that pivot moved far up and equally far down.
   */
  private DenseMatrix withoutSmallPivots(Complex[] pivots, List<DenseMatrix> directions, int from) {
    double least = lastLeadingSize() * StrictMath.pow(2, -BITS_TO_SPARE / directions.size());
    for (int k = from; k < order; k++) {
      if (matrix.magnitude(k, k) < least) {
        DenseMatrix mean = matrix.blank();
        for (int side = -2; side <= 2; side += 4) {
          Complex[] moved = pivots.clone();
          moved[k] = sum(pivots[k], new Complex(side, 0));
          DenseMatrix half = withoutSmallPivots(moved, directions, k + 1);
          for (int i = 0; i < order; i++) {
            mean.subtractRow(i, new Complex(-0.5, 0), half, i);
          }
        }
        return mean;
      }
    }
    return byDivision(pivots, directions);
  }

  /** Differentiates {@code M adj(M) = det(M) I} in each subset of the directions, small first. */
  private DenseMatrix byDivision(Complex[] pivots, List<DenseMatrix> directions) {
    DenseMatrix[] bySubset = new DenseMatrix[1 << directions.size()];
    bySubset[0] = matrix.blank();
    Complex trailing = Arrays.stream(pivots, leading, order).reduce(matrix::product).orElseThrow();
    for (int i = 0; i < order; i++) {
      bySubset[0].set(i, i, matrix.quotient(trailing, pivots[i]));
    }
    for (int subset = 1; subset < bySubset.length; subset++) {
      DenseMatrix result = matrix.blank();
      for (int rest = subset; rest != 0; rest &= rest - 1) {
        DenseMatrix direction = directions.get(Integer.numberOfTrailingZeros(rest));
        subtractProduct(result, direction, bySubset[subset - Integer.lowestOneBit(rest)]);
      }
      // Each of those products has the derivative of the determinant as its trace.
      Complex trace = ZERO;
      for (int i = 0; i < order; i++) {
        trace = sum(trace, result.get(i, i));
      }
      Complex determinant = matrix.quotient(trace, new Complex(-Integer.bitCount(subset), 0));
      for (int i = 0; i < order; i++) {
        result.set(i, i, sum(result.get(i, i), determinant));
        for (int j = 0; j < order; j++) {
          result.set(i, j, matrix.quotient(result.get(i, j), pivots[i]));
        }
      }
      bySubset[subset] = result;
    }
    return bySubset[bySubset.length - 1];
  }

  private void subtractProduct(DenseMatrix target, DenseMatrix left, DenseMatrix right) {
    for (int i = 0; i < order; i++) {
      control.checkpoint();
      for (int k = 0; k < order; k++) {
        target.subtractRow(i, left.get(i, k), right, k);
      }
    }
  }
}
