package dev.lambdify4j.backend.vector.matrix;

import static dev.lambdify4j.backend.vector.matrix.Routines.GROUP;

import java.util.function.LongFunction;

/** One matrix times one column. Each entry is used once, so the matrix is read where it lies. */
final class MatrixVectorProduct {
  /** The side of a block, whose parts of the column and of the result stay in the nearest cache. */
  private static final int BLOCK = 1024;

  /** The depth of a block whose terms are added in a row, and not spread over lanes. */
  private static final int SHALLOW = 256;

  /** The rows that scalar code walks side by side, one cache line each. */
  private static final int SIDE_BY_SIDE = 8;

  private final LongFunction<Routines> tiers;
  private final Routines copying;
  private final Strided matrix;
  private final Runnable checkpoint;
  private final Object factors;
  private final Object totals;
  private final Object laneSums;

  MatrixVectorProduct(LongFunction<Routines> tiers, Strided matrix, Runnable checkpoint) {
    this.tiers = tiers;
    this.matrix = matrix;
    this.checkpoint = checkpoint;
    copying = tiers.apply(0);
    factors = copying.allocate(Math.min(BLOCK, matrix.columns()));
    totals = copying.allocate(Math.min(BLOCK, matrix.rows()));
    laneSums = copying.allocate(GROUP * copying.lanes());
  }

  void multiply(Strided column, Strided result) {
    int depth = matrix.columnStride() == 1 ? BLOCK : SHALLOW;
    for (long row = 0; row < matrix.rows(); row += BLOCK) {
      Strided target = result.part((int) row, 0, BLOCK, 1).transpose();
      Strided sums = Strided.rowMajor(totals, 0, 1, target.columns(), 0);
      for (long k = 0; k < matrix.columns(); k += depth) {
        checkpoint.run();
        copying.clear(sums);
        copying.copy(
            column.part((int) k, 0, depth, 1).transpose(),
            Strided.rowMajor(factors, 0, 1, depth, 0));
        add(matrix.part((int) row, (int) k, BLOCK, depth));
        if (k == 0) {
          copying.copy(sums, target);
        } else {
          copying.add(sums, target);
        }
      }
    }
  }

  private void add(Strided block) {
    Routines routines = tiers.apply((long) block.rows() * block.columns());
    if (block.columnStride() == 1 && block.columns() >= routines.lanes()) {
      addByRows(routines, block);
    } else if (block.rowStride() == 1 && block.rows() >= routines.lanes()) {
      addByColumns(routines, block);
    } else {
      boolean downColumns =
          Math.abs(block.rowStride()) <= Math.max(Strided.NEAR, Math.abs(block.columnStride()));
      int rows = downColumns ? BLOCK : SIDE_BY_SIDE;
      for (int row = 0; row < block.rows(); row += rows) {
        routines.addProduct(block.part(row, 0, rows, BLOCK), factors, 0, totals, row);
      }
    }
  }

  private void addByRows(Routines routines, Strided block) {
    int depth = block.columns() - block.columns() % routines.lanes();
    int row = 0;
    while (row < block.rows()) {
      // A row that fills no group stands in for all of one.
      int count = row + GROUP <= block.rows() ? GROUP : 1;
      routines.dotRows(
          block.array(),
          block.address(row, 0),
          count == 1 ? 0 : block.rowStride(),
          factors,
          depth,
          laneSums);
      routines.addLanes(laneSums, count, totals, row);
      row += count;
    }
    routines.addProduct(block.part(0, depth, BLOCK, BLOCK), factors, depth, totals, 0);
  }

  private void addByColumns(Routines routines, Strided block) {
    int rows = block.rows() - block.rows() % routines.lanes();
    int depth = block.columns() - block.columns() % GROUP;
    for (int k = 0; k < depth; k += GROUP) {
      routines.addColumns(
          block.array(), block.address(0, k), block.columnStride(), factors, k, rows, totals);
    }
    routines.addProduct(block.part(0, depth, rows, GROUP), factors, depth, totals, 0);
    routines.addProduct(block.part(rows, 0, BLOCK, BLOCK), factors, 0, totals, rows);
  }
}
