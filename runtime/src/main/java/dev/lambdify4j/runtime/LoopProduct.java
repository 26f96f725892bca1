package dev.lambdify4j.runtime;

import dev.lambdify4j.spi.MatrixProduct;
import dev.lambdify4j.spi.MatrixProduct.Matrix;
import java.util.Arrays;

/** The matrix product of a backend that has none of its own. */
final class LoopProduct implements MatrixProduct {
  @Override
  public void multiply(Task task) {
    Matrix left = task.left();
    Matrix right = task.right();
    Matrix result = task.result();
    if (result.array() instanceof double[] sums
        && left.columnStride() == 1
        && right.columnStride() == 1
        && result.columnStride() == 1
        && AccumulatingLoops.isVectorised(result)) {
      for (int i = 0, row = result.offset(); i < result.rows(); i++, row += result.rowStride()) {
        Arrays.fill(sums, row, row + result.columns(), 0);
      }
      new AccumulatingLoops(false).multiply(task);
      return;
    }
    for (int i = 0; i < result.rows(); i++) {
      task.checkpoint();
      int row = result.offset() + i * result.rowStride();
      if (!(result.array() instanceof long[])
          && (result.columns() == 1 || right.rowStride() == 1)) {
        for (int j = 0; j < result.columns(); j++) {
          int at = row + j * result.columnStride();
          if (result.array() instanceof double[] sums) {
            sums[at] = dot(left, i, right, j);
          } else {
            ((float[]) result.array())[at] = floatDot(left, i, right, j);
          }
        }
        continue;
      }
      for (int j = 0; j < result.columns(); j++) {
        Storage.write(result.array(), row + j * result.columnStride(), 0);
      }
      for (int k = 0; k < left.columns(); k++) {
        int factor = left.offset() + i * left.rowStride() + k * left.columnStride();
        addScaledRow(
            left.array(), factor, right, right.offset() + k * right.rowStride(), result, row);
      }
    }
  }

  /** For a right factor whose columns, not its rows, lie together in memory. */
  private static double dot(Matrix left, int row, Matrix right, int column) {
    double[] a = (double[]) left.array();
    double[] b = (double[]) right.array();
    int from = left.offset() + row * left.rowStride();
    int to = right.offset() + column * right.columnStride();
    return Sums.dot(left.columns(), a, from, left.columnStride(), b, to, right.rowStride());
  }

  private static float floatDot(Matrix left, int row, Matrix right, int column) {
    float[] a = (float[]) left.array();
    float[] b = (float[]) right.array();
    int from = left.offset() + row * left.rowStride();
    int to = right.offset() + column * right.columnStride();
    double sum = 0;
    for (int k = 0; k < left.columns(); k++) {
      sum += (double) a[from + k * left.columnStride()] * b[to + k * right.rowStride()];
    }
    return (float) sum;
  }

  private static void addScaledRow(
      Object factors, int factor, Matrix right, int from, Matrix result, int to) {
    int columns = result.columns();
    int fromStep = right.columnStride();
    int toStep = result.columnStride();
    if (result.array() instanceof double[] sums) {
      double[] row = (double[]) right.array();
      double scale = ((double[]) factors)[factor];
      for (int j = 0; j < columns; j++) {
        sums[to + j * toStep] += scale * row[from + j * fromStep];
      }
    } else if (result.array() instanceof float[] sums) {
      float[] row = (float[]) right.array();
      float scale = ((float[]) factors)[factor];
      for (int j = 0; j < columns; j++) {
        sums[to + j * toStep] += scale * row[from + j * fromStep];
      }
    } else {
      long[] sums = (long[]) result.array();
      long[] row = (long[]) right.array();
      long scale = ((long[]) factors)[factor];
      for (int j = 0; j < columns; j++) {
        sums[to + j * toStep] += scale * row[from + j * fromStep];
      }
    }
  }
}
