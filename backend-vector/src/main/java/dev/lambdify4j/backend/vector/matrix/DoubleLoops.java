package dev.lambdify4j.backend.vector.matrix;

import java.util.Arrays;

/**
 * The {@code f64} routines as scalar code. The build also copies this file for single precision.
 */
class DoubleLoops implements Routines {
  /** A shorter run is copied faster by a loop than by a call. */
  private static final int LONG_RUN = 8;

  private final int lanes;

  DoubleLoops(int lanes) {
    this.lanes = lanes;
  }

  @Override
  public final int lanes() {
    return lanes;
  }

  @Override
  public final Object allocate(int length) {
    return new double[length];
  }

  @Override
  public final void clear(Strided target) {
    double[] to = (double[]) target.array();
    for (int row = 0; row < target.rows(); row++) {
      int start = target.address(row, 0);
      if (target.columnStride() == 1) {
        Arrays.fill(to, start, start + target.columns(), 0);
      } else {
        for (int column = 0; column < target.columns(); column++) {
          to[start + column * target.columnStride()] = 0;
        }
      }
    }
  }

  @Override
  public final void copy(Strided source, Strided target) {
    if (source.isCloserDownColumns()) {
      copyByRows(source.transpose(), target.transpose());
    } else {
      copyByRows(source, target);
    }
  }

  private static void copyByRows(Strided source, Strided target) {
    double[] from = (double[]) source.array();
    double[] to = (double[]) target.array();
    int columns = source.columns();
    boolean runs = source.columnStride() == 1 && target.columnStride() == 1 && columns >= LONG_RUN;
    for (int row = 0; row < source.rows(); row++) {
      int read = source.address(row, 0);
      int write = target.address(row, 0);
      if (runs) {
        System.arraycopy(from, read, to, write, columns);
      } else {
        for (int column = 0; column < columns; column++) {
          to[write + column * target.columnStride()] = from[read + column * source.columnStride()];
        }
      }
    }
  }

  @Override
  public final void add(Strided source, Strided target) {
    double[] from = (double[]) source.array();
    double[] to = (double[]) target.array();
    for (int row = 0; row < target.rows(); row++) {
      for (int column = 0; column < target.columns(); column++) {
        to[target.address(row, column)] += from[source.address(row, column)];
      }
    }
  }

  @Override
  public void addTile(
      Object left,
      Object right,
      int rightOffset,
      int depth,
      Object result,
      int resultOffset,
      int resultStride) {
    double[] a = (double[]) left;
    double[] b = (double[]) right;
    double[] c = (double[]) result;
    int width = 2 * lanes;
    for (int column = 0; column < width; column++) {
      double sum0 = 0;
      double sum1 = 0;
      double sum2 = 0;
      double sum3 = 0;
      double sum4 = 0;
      double sum5 = 0;
      for (int k = 0; k < depth; k++) {
        double factor = b[rightOffset + k * width + column];
        sum0 = Math.fma(a[k], factor, sum0);
        sum1 = Math.fma(a[k + TILE_DEPTH], factor, sum1);
        sum2 = Math.fma(a[k + 2 * TILE_DEPTH], factor, sum2);
        sum3 = Math.fma(a[k + 3 * TILE_DEPTH], factor, sum3);
        sum4 = Math.fma(a[k + 4 * TILE_DEPTH], factor, sum4);
        sum5 = Math.fma(a[k + 5 * TILE_DEPTH], factor, sum5);
      }
      int top = resultOffset + column;
      c[top] += sum0;
      c[top + resultStride] += sum1;
      c[top + 2 * resultStride] += sum2;
      c[top + 3 * resultStride] += sum3;
      c[top + 4 * resultStride] += sum4;
      c[top + 5 * resultStride] += sum5;
    }
  }

  @Override
  public void dotRows(
      Object matrix, int offset, int rowStride, Object vector, int depth, Object sums) {
    double[] a = (double[]) matrix;
    double[] x = (double[]) vector;
    double[] y = (double[]) sums;
    for (int lane = 0; lane < lanes; lane++) {
      double sum0 = 0;
      double sum1 = 0;
      double sum2 = 0;
      double sum3 = 0;
      for (int k = lane; k < depth; k += lanes) {
        sum0 = Math.fma(a[offset + k], x[k], sum0);
        sum1 = Math.fma(a[offset + rowStride + k], x[k], sum1);
        sum2 = Math.fma(a[offset + 2 * rowStride + k], x[k], sum2);
        sum3 = Math.fma(a[offset + 3 * rowStride + k], x[k], sum3);
      }
      y[lane] = sum0;
      y[lane + lanes] = sum1;
      y[lane + 2 * lanes] = sum2;
      y[lane + 3 * lanes] = sum3;
    }
  }

  @Override
  public void addColumns(
      Object matrix,
      int offset,
      int columnStride,
      Object vector,
      int vectorOffset,
      int rows,
      Object sums) {
    addProduct(
        new Strided(matrix, offset, rows, GROUP, 1, columnStride), vector, vectorOffset, sums, 0);
  }

  @Override
  public final void addLanes(Object sums, int count, Object totals, int totalsOffset) {
    double[] from = (double[]) sums;
    double[] y = (double[]) totals;
    for (int row = 0; row < count; row++) {
      double sum = 0;
      for (int lane = 0; lane < lanes; lane++) {
        sum += from[row * lanes + lane];
      }
      y[totalsOffset + row] += sum;
    }
  }

  @Override
  public final void addProduct(
      Strided matrix, Object vector, int vectorOffset, Object totals, int totalsOffset) {
    double[] a = (double[]) matrix.array();
    double[] x = (double[]) vector;
    double[] y = (double[]) totals;
    // Down the columns, since neighbouring steps then do not wait for each other's sum.
    for (int column = 0; column < matrix.columns(); column++) {
      int top = matrix.address(0, column);
      double factor = x[vectorOffset + column];
      for (int row = 0; row < matrix.rows(); row++) {
        y[totalsOffset + row] =
            Math.fma(a[top + row * matrix.rowStride()], factor, y[totalsOffset + row]);
      }
    }
  }
}
