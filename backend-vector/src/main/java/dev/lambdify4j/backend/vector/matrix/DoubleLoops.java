package dev.lambdify4j.backend.vector.matrix;

import java.util.Arrays;

/**
 * The {@code f64} routines as scalar code. The build also copies this file for single precision.
 */
class DoubleLoops implements Routines {
  /** A shorter run is copied faster by a loop than by a call. */
  private static final int LONG_RUN = 8;

  /** A thread that outlives this library holds only arrays, and so none of its classes. */
  private static final ThreadLocal<double[][]> BUFFERS =
      ThreadLocal.withInitial(() -> new double[Buffer.values().length][0]);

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
  @SuppressWarnings("EnumOrdinal") // A map by the enum would keep its class alive.
  public final Object buffer(Buffer purpose, int length) {
    double[][] buffers = BUFFERS.get();
    if (buffers[purpose.ordinal()].length < length) {
      buffers[purpose.ordinal()] = new double[length];
    }
    return buffers[purpose.ordinal()];
  }

  @Override
  public final void clear(Object array, int length) {
    Arrays.fill((double[]) array, 0, length, 0);
  }

  @Override
  public final void copy(
      int rows,
      int columns,
      Object source,
      int from,
      int fromDown,
      int fromAcross,
      Object target,
      int to,
      int toDown,
      int toAcross) {
    double[] x = (double[]) source;
    double[] y = (double[]) target;
    if (fromAcross == 1 && toAcross == 1 && columns >= LONG_RUN) {
      for (int row = 0; row < rows; row++) {
        System.arraycopy(x, from + row * fromDown, y, to + row * toDown, columns);
      }
      return;
    }
    int row = 0;
    if (fromDown == 1 && toAcross == 1) {
      for (; row + 3 <= rows; row += 3) {
        transposeThree(columns, x, from + row, fromAcross, y, to + row * toDown, toDown);
      }
    }
    for (; row < rows; row++) {
      int read = from + row * fromDown;
      int write = to + row * toDown;
      for (int column = 0; column < columns; column++) {
        y[write + column * toAcross] = x[read + column * fromAcross];
      }
    }
  }

  private static void transposeThree(
      int columns, double[] x, int from, int fromAcross, double[] y, int to, int toDown) {
    int second = to + toDown;
    int third = second + toDown;
    for (int column = 0, read = from; column < columns; column++, read += fromAcross) {
      y[to + column] = x[read];
      y[second + column] = x[read + 1];
      y[third + column] = x[read + 2];
    }
  }

  @Override
  public final void add(Object source, int length, Object target, int to, int step) {
    double[] x = (double[]) source;
    double[] y = (double[]) target;
    for (int i = 0; i < length; i++) {
      y[to + i * step] += x[i];
    }
  }

  @Override
  public void tile(
      Start start,
      int rows,
      int depth,
      int columns,
      Object left,
      int leftOffset,
      int leftStride,
      Object right,
      int rightOffset,
      int rightStride,
      Object result,
      int resultOffset,
      int resultStride) {
    double[] a = (double[]) left;
    double[] b = (double[]) right;
    double[] c = (double[]) result;
    // The last row stands in for those that are missing.
    int a1 = leftOffset + Math.min(1, rows - 1) * leftStride;
    int a2 = leftOffset + Math.min(2, rows - 1) * leftStride;
    int a3 = leftOffset + Math.min(3, rows - 1) * leftStride;
    int a4 = leftOffset + Math.min(4, rows - 1) * leftStride;
    int a5 = leftOffset + Math.min(5, rows - 1) * leftStride;
    int c1 = resultOffset + Math.min(1, rows - 1) * resultStride;
    int c2 = resultOffset + Math.min(2, rows - 1) * resultStride;
    int c3 = resultOffset + Math.min(3, rows - 1) * resultStride;
    int c4 = resultOffset + Math.min(4, rows - 1) * resultStride;
    int c5 = resultOffset + Math.min(5, rows - 1) * resultStride;
    boolean onwards = start == Start.ONWARDS;
    for (int column = 0; column < columns; column++) {
      double sum0 = onwards ? c[resultOffset + column] : 0;
      double sum1 = onwards ? c[c1 + column] : 0;
      double sum2 = onwards ? c[c2 + column] : 0;
      double sum3 = onwards ? c[c3 + column] : 0;
      double sum4 = onwards ? c[c4 + column] : 0;
      double sum5 = onwards ? c[c5 + column] : 0;
      for (int k = 0; k < depth; k++) {
        double factor = b[rightOffset + k * rightStride + column];
        sum0 = Math.fma(a[leftOffset + k], factor, sum0);
        sum1 = Math.fma(a[a1 + k], factor, sum1);
        sum2 = Math.fma(a[a2 + k], factor, sum2);
        sum3 = Math.fma(a[a3 + k], factor, sum3);
        sum4 = Math.fma(a[a4 + k], factor, sum4);
        sum5 = Math.fma(a[a5 + k], factor, sum5);
      }
      if (start == Start.APART) {
        sum0 += c[resultOffset + column];
        sum1 += c[c1 + column];
        sum2 += c[c2 + column];
        sum3 += c[c3 + column];
        sum4 += c[c4 + column];
        sum5 += c[c5 + column];
      }
      c[resultOffset + column] = sum0;
      c[c1 + column] = sum1;
      c[c2 + column] = sum2;
      c[c3 + column] = sum3;
      c[c4 + column] = sum4;
      c[c5 + column] = sum5;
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
    addProduct(matrix, offset, 1, columnStride, rows, GROUP, vector, vectorOffset, sums, 0);
  }

  @Override
  public final void addLanes(Object sums, int count, Object totals, int totalsOffset) {
    double[] from = (double[]) sums;
    double[] y = (double[]) totals;
    double sum0 = 0;
    double sum1 = 0;
    double sum2 = 0;
    double sum3 = 0;
    for (int lane = 0; lane < lanes; lane += 2) {
      sum0 += from[lane] + from[lane + 1];
      sum1 += from[lane + lanes] + from[lane + lanes + 1];
      sum2 += from[lane + 2 * lanes] + from[lane + 2 * lanes + 1];
      sum3 += from[lane + 3 * lanes] + from[lane + 3 * lanes + 1];
    }
    y[totalsOffset] += sum0;
    if (count == GROUP) {
      y[totalsOffset + 1] += sum1;
      y[totalsOffset + 2] += sum2;
      y[totalsOffset + 3] += sum3;
    }
  }

  @Override
  public final void addProduct(
      Object matrix,
      int offset,
      int rowStride,
      int columnStride,
      int rows,
      int columns,
      Object vector,
      int vectorOffset,
      Object totals,
      int totalsOffset) {
    double[] a = (double[]) matrix;
    double[] x = (double[]) vector;
    double[] y = (double[]) totals;
    // Down the columns, since neighbouring steps then do not wait for each other's sum.
    for (int column = 0; column < columns && rows > 0; column++) {
      int top = offset + column * columnStride;
      double factor = x[vectorOffset + column];
      for (int row = 0; row < rows; row++) {
        y[totalsOffset + row] = Math.fma(a[top + row * rowStride], factor, y[totalsOffset + row]);
      }
    }
  }
}
