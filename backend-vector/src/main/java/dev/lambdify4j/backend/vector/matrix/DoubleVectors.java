package dev.lambdify4j.backend.vector.matrix;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The {@code f64} routines as vector code. They have no branch but their loop's, since one that the
 * warm-up had not taken would send them back to the interpreter. The build also copies this file
 * for single precision.
 */
final class DoubleVectors extends DoubleLoops {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();

  DoubleVectors() {
    super(LANES);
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
    // Written out, since a helper that the JIT did not inline would box its vectors.
    int at = resultOffset;
    DoubleVector.fromArray(SPECIES, c, at).add(low0).intoArray(c, at);
    DoubleVector.fromArray(SPECIES, c, at + LANES).add(high0).intoArray(c, at + LANES);
    at += resultStride;
    DoubleVector.fromArray(SPECIES, c, at).add(low1).intoArray(c, at);
    DoubleVector.fromArray(SPECIES, c, at + LANES).add(high1).intoArray(c, at + LANES);
    at += resultStride;
    DoubleVector.fromArray(SPECIES, c, at).add(low2).intoArray(c, at);
    DoubleVector.fromArray(SPECIES, c, at + LANES).add(high2).intoArray(c, at + LANES);
    at += resultStride;
    DoubleVector.fromArray(SPECIES, c, at).add(low3).intoArray(c, at);
    DoubleVector.fromArray(SPECIES, c, at + LANES).add(high3).intoArray(c, at + LANES);
    at += resultStride;
    DoubleVector.fromArray(SPECIES, c, at).add(low4).intoArray(c, at);
    DoubleVector.fromArray(SPECIES, c, at + LANES).add(high4).intoArray(c, at + LANES);
    at += resultStride;
    DoubleVector.fromArray(SPECIES, c, at).add(low5).intoArray(c, at);
    DoubleVector.fromArray(SPECIES, c, at + LANES).add(high5).intoArray(c, at + LANES);
  }

  @Override
  public void dotRows(
      Object matrix, int offset, int rowStride, Object vector, int depth, Object sums) {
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
    sum0.intoArray(y, 0);
    sum1.intoArray(y, LANES);
    sum2.intoArray(y, 2 * LANES);
    sum3.intoArray(y, 3 * LANES);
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
      sum.intoArray(y, row);
    }
  }
}
