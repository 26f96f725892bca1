package dev.lambdify4j.backend.vector.matrix;

import static dev.lambdify4j.backend.vector.matrix.Oriented.address;
import static dev.lambdify4j.backend.vector.matrix.Oriented.columnStride;
import static dev.lambdify4j.backend.vector.matrix.Oriented.rowStride;
import static dev.lambdify4j.backend.vector.matrix.Routines.GROUP;

import dev.lambdify4j.backend.vector.matrix.Routines.Buffer;
import dev.lambdify4j.spi.MatrixProduct.Matrix;
import dev.lambdify4j.spi.MatrixProduct.Task;
import java.util.function.LongFunction;

/** A matrix times a column. Each entry is used once, so the matrix is read where it lies. */
final class MatrixVectorProduct {
  /** The side of a block, whose parts of the column and of the result stay in the nearest cache. */
  private static final int BLOCK = 1024;

  /** The depth of a block whose terms are added in a row, and not spread over lanes. */
  private static final int SHALLOW = 256;

  /** The rows that scalar code walks side by side, one cache line each. */
  private static final int SIDE_BY_SIDE = 8;

  /** Entries up to this far apart may share a cache line. */
  private static final int NEAR = 8;

  private final LongFunction<Routines> tiers;
  private final Routines copying;
  private final int lanes;

  MatrixVectorProduct(LongFunction<Routines> tiers) {
    this.tiers = tiers;
    copying = tiers.apply(0);
    lanes = copying.lanes();
  }

  /** Multiplies three matrices, or their transposes. */
  void multiply(Matrix matrix, Matrix column, Matrix result, boolean transposed, Task task) {
    int height = Oriented.rows(matrix, transposed);
    int width = Oriented.columns(matrix, transposed);
    int down = rowStride(matrix, transposed);
    int across = columnStride(matrix, transposed);
    int columnStep = rowStride(column, transposed);
    int resultStep = rowStride(result, transposed);
    Object factors = copying.buffer(Buffer.RIGHT, BLOCK);
    Object totals = copying.buffer(Buffer.RESULT, BLOCK);
    for (int row = 0, rows; row < height; row += rows) {
      rows = Math.min(BLOCK, height - row);
      int target = address(result, transposed, row, 0);
      for (int k = 0, depth; k < width; k += depth) {
        depth = Math.min(across == 1 ? BLOCK : SHALLOW, width - k);
        task.checkpoint();
        copying.clear(totals, rows);
        int from = address(column, transposed, k, 0);
        copying.copy(1, depth, column.array(), from, 0, columnStep, factors, 0, 0, 1);
        int at = address(matrix, transposed, row, k);
        if (across == 1 && depth >= lanes) {
          addByRows(matrix.array(), at, down, rows, depth, factors, totals);
        } else if (down == 1 && rows >= lanes) {
          addByColumns(matrix.array(), at, across, rows, depth, factors, totals);
        } else {
          addByEntries(matrix.array(), at, down, across, rows, depth, factors, totals);
        }
        if (k == 0) {
          copying.copy(1, rows, totals, 0, 0, 1, result.array(), target, 0, resultStep);
        } else {
          copying.add(totals, rows, result.array(), target, resultStep);
        }
      }
    }
  }

  private void addByRows(
      Object matrix, int at, int down, int rows, int depth, Object factors, Object totals) {
    Routines routines = tiers.apply((long) rows * depth);
    Object laneSums = copying.buffer(Buffer.LEFT, GROUP * lanes);
    int whole = depth & -lanes;
    for (int row = 0, count; row < rows; row += count) {
      // A row that fills no group stands in for all of one.
      count = row + GROUP <= rows ? GROUP : 1;
      routines.dotRows(matrix, at + row * down, count == 1 ? 0 : down, factors, whole, laneSums);
      routines.addLanes(laneSums, count, totals, row);
    }
    routines.addProduct(
        matrix, at + whole, down, 1, rows, depth - whole, factors, whole, totals, 0);
  }

  private void addByColumns(
      Object matrix, int at, int across, int rows, int depth, Object factors, Object totals) {
    Routines routines = tiers.apply((long) rows * depth);
    int whole = rows & -lanes;
    int k = 0;
    for (; k + GROUP <= depth; k += GROUP) {
      routines.addColumns(matrix, at + k * across, across, factors, k, whole, totals);
    }
    routines.addProduct(
        matrix, at + k * across, 1, across, whole, depth - k, factors, k, totals, 0);
    routines.addProduct(
        matrix, at + whole, 1, across, rows - whole, depth, factors, 0, totals, whole);
  }

  private void addByEntries(
      Object matrix,
      int at,
      int down,
      int across,
      int rows,
      int depth,
      Object factors,
      Object totals) {
    int most = Math.abs(down) <= Math.max(NEAR, Math.abs(across)) ? BLOCK : SIDE_BY_SIDE;
    for (int row = 0; row < rows; row += most) {
      int count = Math.min(most, rows - row);
      copying.addProduct(
          matrix, at + row * down, down, across, count, depth, factors, 0, totals, row);
    }
  }
}
