package dev.lambdify4j.backend.vector.matrix;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The {@code f64} routines as vector code. The warm-up must take each of their branches, since
 * another would send them back to the interpreter. The build also copies this file for single
 * precision.
 */
final class DoubleVectors extends DoubleLoops {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();

  /**
   * After a cast to this, C2 inlines a vector's methods without a type profile from inside them.
   */
  private static final Class<? extends DoubleVector> EXACT = DoubleVector.zero(SPECIES).getClass();

  DoubleVectors() {
    super(LANES);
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
    if (depth == NO_WORK) {
      return;
    }
    double[] a = (double[]) left;
    double[] b = (double[]) right;
    double[] c = (double[]) result;
    // The last row stands in for those that are missing, and the two vectors of a row may overlap.
    // So all entries are read before any is written, and some are written twice.
    int last = rows - 1;
    int shift = columns - LANES;
    int a1 = leftOffset + Math.min(1, last) * leftStride;
    int a2 = leftOffset + Math.min(2, last) * leftStride;
    int a3 = leftOffset + Math.min(3, last) * leftStride;
    int a4 = leftOffset + Math.min(4, last) * leftStride;
    int a5 = leftOffset + Math.min(5, last) * leftStride;
    int c1 = resultOffset + Math.min(1, last) * resultStride;
    int c2 = resultOffset + Math.min(2, last) * resultStride;
    int c3 = resultOffset + Math.min(3, last) * resultStride;
    int c4 = resultOffset + Math.min(4, last) * resultStride;
    int c5 = resultOffset + Math.min(5, last) * resultStride;
    DoubleVector low0 = DoubleVector.zero(SPECIES);
    DoubleVector low1 = low0;
    DoubleVector low2 = low0;
    DoubleVector low3 = low0;
    DoubleVector low4 = low0;
    DoubleVector low5 = low0;
    DoubleVector high0 = low0;
    DoubleVector high1 = low0;
    DoubleVector high2 = low0;
    DoubleVector high3 = low0;
    DoubleVector high4 = low0;
    DoubleVector high5 = low0;
    // Written out, since a helper that the JIT did not inline would box its vectors.
    if (start == Start.ONWARDS) {
      low0 = DoubleVector.fromArray(SPECIES, c, resultOffset);
      high0 = DoubleVector.fromArray(SPECIES, c, resultOffset + shift);
      low1 = DoubleVector.fromArray(SPECIES, c, c1);
      high1 = DoubleVector.fromArray(SPECIES, c, c1 + shift);
      low2 = DoubleVector.fromArray(SPECIES, c, c2);
      high2 = DoubleVector.fromArray(SPECIES, c, c2 + shift);
      low3 = DoubleVector.fromArray(SPECIES, c, c3);
      high3 = DoubleVector.fromArray(SPECIES, c, c3 + shift);
      low4 = DoubleVector.fromArray(SPECIES, c, c4);
      high4 = DoubleVector.fromArray(SPECIES, c, c4 + shift);
      low5 = DoubleVector.fromArray(SPECIES, c, c5);
      high5 = DoubleVector.fromArray(SPECIES, c, c5 + shift);
    }
    for (int k = 0, at = rightOffset; k < depth; k++, at += rightStride) {
      DoubleVector low = DoubleVector.fromArray(SPECIES, b, at);
      DoubleVector high = DoubleVector.fromArray(SPECIES, b, at + shift);
      DoubleVector factor = DoubleVector.broadcast(SPECIES, a[leftOffset + k]);
      low0 = factor.fma(low, low0);
      high0 = factor.fma(high, high0);
      factor = DoubleVector.broadcast(SPECIES, a[a1 + k]);
      low1 = factor.fma(low, low1);
      high1 = factor.fma(high, high1);
      factor = DoubleVector.broadcast(SPECIES, a[a2 + k]);
      low2 = factor.fma(low, low2);
      high2 = factor.fma(high, high2);
      factor = DoubleVector.broadcast(SPECIES, a[a3 + k]);
      low3 = factor.fma(low, low3);
      high3 = factor.fma(high, high3);
      factor = DoubleVector.broadcast(SPECIES, a[a4 + k]);
      low4 = factor.fma(low, low4);
      high4 = factor.fma(high, high4);
      factor = DoubleVector.broadcast(SPECIES, a[a5 + k]);
      low5 = factor.fma(low, low5);
      high5 = factor.fma(high, high5);
    }
    if (start == Start.APART) {
      low0 = EXACT.cast(DoubleVector.fromArray(SPECIES, c, resultOffset)).add(low0);
      high0 = EXACT.cast(DoubleVector.fromArray(SPECIES, c, resultOffset + shift)).add(high0);
      low1 = EXACT.cast(DoubleVector.fromArray(SPECIES, c, c1)).add(low1);
      high1 = EXACT.cast(DoubleVector.fromArray(SPECIES, c, c1 + shift)).add(high1);
      low2 = EXACT.cast(DoubleVector.fromArray(SPECIES, c, c2)).add(low2);
      high2 = EXACT.cast(DoubleVector.fromArray(SPECIES, c, c2 + shift)).add(high2);
      low3 = EXACT.cast(DoubleVector.fromArray(SPECIES, c, c3)).add(low3);
      high3 = EXACT.cast(DoubleVector.fromArray(SPECIES, c, c3 + shift)).add(high3);
      low4 = EXACT.cast(DoubleVector.fromArray(SPECIES, c, c4)).add(low4);
      high4 = EXACT.cast(DoubleVector.fromArray(SPECIES, c, c4 + shift)).add(high4);
      low5 = EXACT.cast(DoubleVector.fromArray(SPECIES, c, c5)).add(low5);
      high5 = EXACT.cast(DoubleVector.fromArray(SPECIES, c, c5 + shift)).add(high5);
    }
    EXACT.cast(low0).intoArray(c, resultOffset);
    EXACT.cast(high0).intoArray(c, resultOffset + shift);
    EXACT.cast(low1).intoArray(c, c1);
    EXACT.cast(high1).intoArray(c, c1 + shift);
    EXACT.cast(low2).intoArray(c, c2);
    EXACT.cast(high2).intoArray(c, c2 + shift);
    EXACT.cast(low3).intoArray(c, c3);
    EXACT.cast(high3).intoArray(c, c3 + shift);
    EXACT.cast(low4).intoArray(c, c4);
    EXACT.cast(high4).intoArray(c, c4 + shift);
    EXACT.cast(low5).intoArray(c, c5);
    EXACT.cast(high5).intoArray(c, c5 + shift);
  }

  @Override
  public void packedTile(
      Start start,
      int depth,
      Object left,
      Object right,
      int rightOffset,
      Object result,
      int at,
      int down) {
    if (depth == NO_WORK) {
      return;
    }
    double[] a = (double[]) left;
    double[] b = (double[]) right;
    double[] c = (double[]) result;
    DoubleVector low0 = DoubleVector.zero(SPECIES);
    DoubleVector low1 = low0;
    DoubleVector low2 = low0;
    DoubleVector low3 = low0;
    DoubleVector low4 = low0;
    DoubleVector low5 = low0;
    DoubleVector high0 = low0;
    DoubleVector high1 = low0;
    DoubleVector high2 = low0;
    DoubleVector high3 = low0;
    DoubleVector high4 = low0;
    DoubleVector high5 = low0;
    if (start == Start.ONWARDS) {
      low0 = DoubleVector.fromArray(SPECIES, c, at);
      high0 = DoubleVector.fromArray(SPECIES, c, at + LANES);
      low1 = DoubleVector.fromArray(SPECIES, c, at + down);
      high1 = DoubleVector.fromArray(SPECIES, c, at + down + LANES);
      low2 = DoubleVector.fromArray(SPECIES, c, at + 2 * down);
      high2 = DoubleVector.fromArray(SPECIES, c, at + 2 * down + LANES);
      low3 = DoubleVector.fromArray(SPECIES, c, at + 3 * down);
      high3 = DoubleVector.fromArray(SPECIES, c, at + 3 * down + LANES);
      low4 = DoubleVector.fromArray(SPECIES, c, at + 4 * down);
      high4 = DoubleVector.fromArray(SPECIES, c, at + 4 * down + LANES);
      low5 = DoubleVector.fromArray(SPECIES, c, at + 5 * down);
      high5 = DoubleVector.fromArray(SPECIES, c, at + 5 * down + LANES);
    }
    for (int k = 0; k < depth; k++) {
      DoubleVector low = DoubleVector.fromArray(SPECIES, b, rightOffset + k * 2 * LANES);
      DoubleVector high = DoubleVector.fromArray(SPECIES, b, rightOffset + k * 2 * LANES + LANES);
      DoubleVector factor = DoubleVector.broadcast(SPECIES, a[k]);
      low0 = factor.fma(low, low0);
      high0 = factor.fma(high, high0);
      factor = DoubleVector.broadcast(SPECIES, a[k + TILE_DEPTH]);
      low1 = factor.fma(low, low1);
      high1 = factor.fma(high, high1);
      factor = DoubleVector.broadcast(SPECIES, a[k + 2 * TILE_DEPTH]);
      low2 = factor.fma(low, low2);
      high2 = factor.fma(high, high2);
      factor = DoubleVector.broadcast(SPECIES, a[k + 3 * TILE_DEPTH]);
      low3 = factor.fma(low, low3);
      high3 = factor.fma(high, high3);
      factor = DoubleVector.broadcast(SPECIES, a[k + 4 * TILE_DEPTH]);
      low4 = factor.fma(low, low4);
      high4 = factor.fma(high, high4);
      factor = DoubleVector.broadcast(SPECIES, a[k + 5 * TILE_DEPTH]);
      low5 = factor.fma(low, low5);
      high5 = factor.fma(high, high5);
    }
    if (start == Start.APART) {
      low0 = EXACT.cast(DoubleVector.fromArray(SPECIES, c, at)).add(low0);
      high0 = EXACT.cast(DoubleVector.fromArray(SPECIES, c, at + LANES)).add(high0);
      low1 = EXACT.cast(DoubleVector.fromArray(SPECIES, c, at + down)).add(low1);
      high1 = EXACT.cast(DoubleVector.fromArray(SPECIES, c, at + down + LANES)).add(high1);
      low2 = EXACT.cast(DoubleVector.fromArray(SPECIES, c, at + 2 * down)).add(low2);
      high2 = EXACT.cast(DoubleVector.fromArray(SPECIES, c, at + 2 * down + LANES)).add(high2);
      low3 = EXACT.cast(DoubleVector.fromArray(SPECIES, c, at + 3 * down)).add(low3);
      high3 = EXACT.cast(DoubleVector.fromArray(SPECIES, c, at + 3 * down + LANES)).add(high3);
      low4 = EXACT.cast(DoubleVector.fromArray(SPECIES, c, at + 4 * down)).add(low4);
      high4 = EXACT.cast(DoubleVector.fromArray(SPECIES, c, at + 4 * down + LANES)).add(high4);
      low5 = EXACT.cast(DoubleVector.fromArray(SPECIES, c, at + 5 * down)).add(low5);
      high5 = EXACT.cast(DoubleVector.fromArray(SPECIES, c, at + 5 * down + LANES)).add(high5);
    }
    EXACT.cast(low0).intoArray(c, at);
    EXACT.cast(high0).intoArray(c, at + LANES);
    EXACT.cast(low1).intoArray(c, at + down);
    EXACT.cast(high1).intoArray(c, at + down + LANES);
    EXACT.cast(low2).intoArray(c, at + 2 * down);
    EXACT.cast(high2).intoArray(c, at + 2 * down + LANES);
    EXACT.cast(low3).intoArray(c, at + 3 * down);
    EXACT.cast(high3).intoArray(c, at + 3 * down + LANES);
    EXACT.cast(low4).intoArray(c, at + 4 * down);
    EXACT.cast(high4).intoArray(c, at + 4 * down + LANES);
    EXACT.cast(low5).intoArray(c, at + 5 * down);
    EXACT.cast(high5).intoArray(c, at + 5 * down + LANES);
  }

  @Override
  public void dotRows(
      Object matrix, int offset, int rowStride, Object vector, int depth, Object sums) {
    if (depth == NO_WORK) {
      return;
    }
    double[] a = (double[]) matrix;
    double[] x = (double[]) vector;
    double[] y = (double[]) sums;
    int second = offset + rowStride;
    int third = second + rowStride;
    int fourth = third + rowStride;
    DoubleVector sum0 = DoubleVector.zero(SPECIES);
    DoubleVector sum1 = sum0;
    DoubleVector sum2 = sum0;
    DoubleVector sum3 = sum0;
    for (int k = 0; k < depth; k += LANES) {
      DoubleVector factor = DoubleVector.fromArray(SPECIES, x, k);
      sum0 = DoubleVector.fromArray(SPECIES, a, offset + k).fma(factor, sum0);
      sum1 = DoubleVector.fromArray(SPECIES, a, second + k).fma(factor, sum1);
      sum2 = DoubleVector.fromArray(SPECIES, a, third + k).fma(factor, sum2);
      sum3 = DoubleVector.fromArray(SPECIES, a, fourth + k).fma(factor, sum3);
    }
    EXACT.cast(sum0).intoArray(y, 0);
    EXACT.cast(sum1).intoArray(y, LANES);
    EXACT.cast(sum2).intoArray(y, 2 * LANES);
    EXACT.cast(sum3).intoArray(y, 3 * LANES);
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
    if (rows == NO_WORK) {
      return;
    }
    double[] a = (double[]) matrix;
    double[] x = (double[]) vector;
    double[] y = (double[]) sums;
    int second = offset + columnStride;
    int third = second + columnStride;
    int fourth = third + columnStride;
    DoubleVector factor0 = DoubleVector.broadcast(SPECIES, x[vectorOffset]);
    DoubleVector factor1 = DoubleVector.broadcast(SPECIES, x[vectorOffset + 1]);
    DoubleVector factor2 = DoubleVector.broadcast(SPECIES, x[vectorOffset + 2]);
    DoubleVector factor3 = DoubleVector.broadcast(SPECIES, x[vectorOffset + 3]);
    for (int row = 0; row < rows; row += LANES) {
      DoubleVector sum = DoubleVector.fromArray(SPECIES, y, row);
      sum = DoubleVector.fromArray(SPECIES, a, offset + row).fma(factor0, sum);
      sum = DoubleVector.fromArray(SPECIES, a, second + row).fma(factor1, sum);
      sum = DoubleVector.fromArray(SPECIES, a, third + row).fma(factor2, sum);
      sum = DoubleVector.fromArray(SPECIES, a, fourth + row).fma(factor3, sum);
      EXACT.cast(sum).intoArray(y, row);
    }
  }
}
