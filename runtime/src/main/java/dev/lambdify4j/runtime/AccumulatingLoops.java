package dev.lambdify4j.runtime;

import dev.lambdify4j.ir.math.Fma;
import dev.lambdify4j.spi.MatrixProduct;

/**
 * Adds an {@code f64} product to its result term by term, for a backend that has no {@link
 * MatrixProduct#accumulating} product. The entries of a row must be neighbours, and the number of
 * columns a multiple of {@link #GROUP}.
 */
public final class AccumulatingLoops implements MatrixProduct {
  /** How many sums are held in registers. */
  public static final int GROUP = 8;

  /** From this many rows and columns, it pays to copy rows so that the JIT vectorises. */
  private static final int LEAST_ROWS = 16;

  private static final int LEAST_COLUMNS = 96;

  private static final int BLOCK_DEPTH = 64;
  private static final int BLOCK_COLUMNS = 512;

  /** A block's rows and a row of sums, as arrays of their own: the JIT wants equal indices. */
  private static final ThreadLocal<double[][]> ROWS =
      ThreadLocal.withInitial(() -> new double[BLOCK_DEPTH + 1][BLOCK_COLUMNS]);

  private final boolean fused;

  /** Takes whether each term is added by a fused multiply-add, as a backend adds it. */
  AccumulatingLoops(boolean fused) {
    this.fused = fused;
  }

  @Override
  public void multiply(Task task) {
    Matrix left = task.left();
    Matrix right = task.right();
    Matrix result = task.result();
    int depth = left.columns();
    int blocks = (result.columns() - 1) / BLOCK_COLUMNS + 1;
    boolean copies = isVectorised(result);
    for (int k = 0; k < depth; k += BLOCK_DEPTH) {
      int terms = Math.min(BLOCK_DEPTH, depth - k);
      for (int block = 0, first = 0, end; copies && block < blocks; block++, first = end) {
        end = (int) ((long) result.columns() * (block + 1) / blocks);
        addBlock(task, k, terms, first, end - first);
      }
      task.checkpoint();
      for (int i = 0; !copies && i < result.rows(); i++) {
        addRows(
            (double[]) left.array(),
            left.offset() + i * left.rowStride() + k,
            terms,
            (double[]) right.array(),
            right.offset() + k * right.rowStride(),
            right.rowStride(),
            (double[]) result.array(),
            result.offset() + i * result.rowStride(),
            result.columns(),
            fused);
      }
    }
  }

  /** Such a result may have any number of columns. */
  static boolean isVectorised(Matrix result) {
    return result.rows() >= LEAST_ROWS && result.columns() >= LEAST_COLUMNS;
  }

  private void addBlock(Task task, int k, int terms, int first, int count) {
    Matrix left = task.left();
    Matrix right = task.right();
    Matrix result = task.result();
    double[] factors = (double[]) left.array();
    double[][] rows = ROWS.get();
    double[] sums = rows[BLOCK_DEPTH];
    for (int term = 0; term < terms; term++) {
      int from = right.offset() + (k + term) * right.rowStride() + first;
      System.arraycopy(right.array(), from, rows[term], 0, count);
    }
    for (int i = 0; i < result.rows(); i++) {
      task.checkpoint();
      int at = left.offset() + i * left.rowStride() + k;
      int to = result.offset() + i * result.rowStride() + first;
      System.arraycopy(result.array(), to, sums, 0, count);
      int term = 0;
      for (; term + 4 <= terms; term += 4) {
        addFour(sums, count, factors, at + term, rows, term);
      }
      for (; term < terms; term++) {
        addOne(sums, count, factors[at + term], rows[term]);
      }
      System.arraycopy(sums, 0, result.array(), to, count);
    }
  }

  private void addFour(
      double[] sums, int count, double[] factors, int at, double[][] rows, int first) {
    double f0 = factors[at];
    double f1 = factors[at + 1];
    double f2 = factors[at + 2];
    double f3 = factors[at + 3];
    double[] row0 = rows[first];
    double[] row1 = rows[first + 1];
    double[] row2 = rows[first + 2];
    double[] row3 = rows[first + 3];
    if (fused) {
      for (int j = 0; j < count; j++) {
        double two = Fma.of(f1, row1[j], Fma.of(f0, row0[j], sums[j]));
        sums[j] = Fma.of(f3, row3[j], Fma.of(f2, row2[j], two));
      }
      return;
    }
    for (int j = 0; j < count; j++) {
      sums[j] = sums[j] + f0 * row0[j] + f1 * row1[j] + f2 * row2[j] + f3 * row3[j];
    }
  }

  private void addOne(double[] sums, int count, double factor, double[] row) {
    for (int j = 0; j < count; j++) {
      sums[j] = fused ? Fma.of(factor, row[j], sums[j]) : sums[j] + factor * row[j];
    }
  }

  /**
   * Adds multiples of some rows to one row, in turn.
   *
   * @param fused whether each term is added by {@link Math#fma}
   */
  public static void addRows(
      double[] factors,
      int at,
      int terms,
      double[] rows,
      int from,
      int stride,
      double[] sums,
      int to,
      int count,
      boolean fused) {
    for (int j = 0; j < count; j += GROUP) {
      int target = to + j;
      double s0 = sums[target];
      double s1 = sums[target + 1];
      double s2 = sums[target + 2];
      double s3 = sums[target + 3];
      double s4 = sums[target + 4];
      double s5 = sums[target + 5];
      double s6 = sums[target + 6];
      double s7 = sums[target + 7];
      for (int term = 0, source = from + j; term < terms; term++, source += stride) {
        double factor = factors[at + term];
        if (fused) {
          s0 = Fma.of(factor, rows[source], s0);
          s1 = Fma.of(factor, rows[source + 1], s1);
          s2 = Fma.of(factor, rows[source + 2], s2);
          s3 = Fma.of(factor, rows[source + 3], s3);
          s4 = Fma.of(factor, rows[source + 4], s4);
          s5 = Fma.of(factor, rows[source + 5], s5);
          s6 = Fma.of(factor, rows[source + 6], s6);
          s7 = Fma.of(factor, rows[source + 7], s7);
        } else {
          s0 += factor * rows[source];
          s1 += factor * rows[source + 1];
          s2 += factor * rows[source + 2];
          s3 += factor * rows[source + 3];
          s4 += factor * rows[source + 4];
          s5 += factor * rows[source + 5];
          s6 += factor * rows[source + 6];
          s7 += factor * rows[source + 7];
        }
      }
      sums[target] = s0;
      sums[target + 1] = s1;
      sums[target + 2] = s2;
      sums[target + 3] = s3;
      sums[target + 4] = s4;
      sums[target + 5] = s5;
      sums[target + 6] = s6;
      sums[target + 7] = s7;
    }
  }
}
