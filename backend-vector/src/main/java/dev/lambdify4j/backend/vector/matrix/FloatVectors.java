package dev.lambdify4j.backend.vector.matrix;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The {@code f32} routines as vector code. They have no branch but their loop's, since one that the
 * warm-up had not taken would send them back to the interpreter.
 */
final class FloatVectors extends FloatLoops {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();

  FloatVectors() {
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
    float[] a = (float[]) left;
    float[] b = (float[]) right;
    float[] c = (float[]) result;
    FloatVector low0 = FloatVector.zero(SPECIES);
    FloatVector low1 = low0;
    FloatVector low2 = low0;
    FloatVector low3 = low0;
    FloatVector low4 = low0;
    FloatVector low5 = low0;
    FloatVector high0 = low0;
    FloatVector high1 = low0;
    FloatVector high2 = low0;
    FloatVector high3 = low0;
    FloatVector high4 = low0;
    FloatVector high5 = low0;
    for (int k = 0; k < depth; k++) {
      FloatVector low = FloatVector.fromArray(SPECIES, b, rightOffset + k * 2 * LANES);
      FloatVector high = FloatVector.fromArray(SPECIES, b, rightOffset + k * 2 * LANES + LANES);
      FloatVector factor = FloatVector.broadcast(SPECIES, a[k]);
      low0 = factor.fma(low, low0);
      high0 = factor.fma(high, high0);
      factor = FloatVector.broadcast(SPECIES, a[k + TILE_DEPTH]);
      low1 = factor.fma(low, low1);
      high1 = factor.fma(high, high1);
      factor = FloatVector.broadcast(SPECIES, a[k + 2 * TILE_DEPTH]);
      low2 = factor.fma(low, low2);
      high2 = factor.fma(high, high2);
      factor = FloatVector.broadcast(SPECIES, a[k + 3 * TILE_DEPTH]);
      low3 = factor.fma(low, low3);
      high3 = factor.fma(high, high3);
      factor = FloatVector.broadcast(SPECIES, a[k + 4 * TILE_DEPTH]);
      low4 = factor.fma(low, low4);
      high4 = factor.fma(high, high4);
      factor = FloatVector.broadcast(SPECIES, a[k + 5 * TILE_DEPTH]);
      low5 = factor.fma(low, low5);
      high5 = factor.fma(high, high5);
    }
    // Written out, since a helper that the JIT did not inline would box its vectors.
    int at = resultOffset;
    FloatVector.fromArray(SPECIES, c, at).add(low0).intoArray(c, at);
    FloatVector.fromArray(SPECIES, c, at + LANES).add(high0).intoArray(c, at + LANES);
    at += resultStride;
    FloatVector.fromArray(SPECIES, c, at).add(low1).intoArray(c, at);
    FloatVector.fromArray(SPECIES, c, at + LANES).add(high1).intoArray(c, at + LANES);
    at += resultStride;
    FloatVector.fromArray(SPECIES, c, at).add(low2).intoArray(c, at);
    FloatVector.fromArray(SPECIES, c, at + LANES).add(high2).intoArray(c, at + LANES);
    at += resultStride;
    FloatVector.fromArray(SPECIES, c, at).add(low3).intoArray(c, at);
    FloatVector.fromArray(SPECIES, c, at + LANES).add(high3).intoArray(c, at + LANES);
    at += resultStride;
    FloatVector.fromArray(SPECIES, c, at).add(low4).intoArray(c, at);
    FloatVector.fromArray(SPECIES, c, at + LANES).add(high4).intoArray(c, at + LANES);
    at += resultStride;
    FloatVector.fromArray(SPECIES, c, at).add(low5).intoArray(c, at);
    FloatVector.fromArray(SPECIES, c, at + LANES).add(high5).intoArray(c, at + LANES);
  }

  @Override
  public void dotRows(
      Object matrix, int offset, int rowStride, Object vector, int depth, Object sums) {
    float[] a = (float[]) matrix;
    float[] x = (float[]) vector;
    float[] y = (float[]) sums;
    int second = offset + rowStride;
    int third = second + rowStride;
    int fourth = third + rowStride;
    FloatVector sum0 = FloatVector.zero(SPECIES);
    FloatVector sum1 = sum0;
    FloatVector sum2 = sum0;
    FloatVector sum3 = sum0;
    for (int k = 0; k < depth; k += LANES) {
      FloatVector factor = FloatVector.fromArray(SPECIES, x, k);
      sum0 = FloatVector.fromArray(SPECIES, a, offset + k).fma(factor, sum0);
      sum1 = FloatVector.fromArray(SPECIES, a, second + k).fma(factor, sum1);
      sum2 = FloatVector.fromArray(SPECIES, a, third + k).fma(factor, sum2);
      sum3 = FloatVector.fromArray(SPECIES, a, fourth + k).fma(factor, sum3);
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
    float[] a = (float[]) matrix;
    float[] x = (float[]) vector;
    float[] y = (float[]) sums;
    int second = offset + columnStride;
    int third = second + columnStride;
    int fourth = third + columnStride;
    FloatVector factor0 = FloatVector.broadcast(SPECIES, x[vectorOffset]);
    FloatVector factor1 = FloatVector.broadcast(SPECIES, x[vectorOffset + 1]);
    FloatVector factor2 = FloatVector.broadcast(SPECIES, x[vectorOffset + 2]);
    FloatVector factor3 = FloatVector.broadcast(SPECIES, x[vectorOffset + 3]);
    for (int row = 0; row < rows; row += LANES) {
      FloatVector sum = FloatVector.fromArray(SPECIES, y, row);
      sum = FloatVector.fromArray(SPECIES, a, offset + row).fma(factor0, sum);
      sum = FloatVector.fromArray(SPECIES, a, second + row).fma(factor1, sum);
      sum = FloatVector.fromArray(SPECIES, a, third + row).fma(factor2, sum);
      sum = FloatVector.fromArray(SPECIES, a, fourth + row).fma(factor3, sum);
      sum.intoArray(y, row);
    }
  }
}
