package dev.lambdify4j.backend.vector.matrix;

import static dev.lambdify4j.backend.vector.matrix.Oriented.address;
import static dev.lambdify4j.backend.vector.matrix.Oriented.columnStride;
import static dev.lambdify4j.backend.vector.matrix.Oriented.rowStride;
import static dev.lambdify4j.backend.vector.matrix.Routines.TILE_DEPTH;
import static dev.lambdify4j.backend.vector.matrix.Routines.TILE_ROWS;

import dev.lambdify4j.backend.vector.matrix.Routines.Buffer;
import dev.lambdify4j.backend.vector.matrix.Routines.Start;
import dev.lambdify4j.spi.MatrixProduct.Matrix;
import dev.lambdify4j.spi.MatrixProduct.Task;
import java.util.function.LongFunction;

/**
 * Multiplies by blocks. A block of the right factor stays in the second-level cache, six rows of
 * the left one in the first, and a tile of the result in registers. A matrix is used where it lies
 * if its layout suits the tiles, and is otherwise packed into a buffer.
 *
 * <p>Packed edges are not padded: what lies there reaches only the part of a tile that is dropped.
 */
final class BlockedProduct {
  /** A block is this many vectors wide: at most 480 KiB, which is all the scratch that matters. */
  private static final int BLOCK_VECTORS = 30;

  /** The rows of a panel that are packed together, so that either layout is read by whole lines. */
  private static final int PACKED_TOGETHER = 32;

  /** A block that is spread over no more vectors than this is as well cached as a packed one. */
  private static final int COMPACT_VECTORS = 1024;

  /** Up to this many rows of the left factor do not repay packing the right one. */
  private static final int FEW_ROWS = 32;

  /** Nor do this many tiles across the right factor repay packing the left one. */
  private static final int FEW_TILES = 4;

  /** A product of more rows has a checkpoint after each so many. */
  private static final int ROWS_BETWEEN_CHECKPOINTS = 16 * TILE_ROWS;

  private final LongFunction<Routines> tiers;
  private final Routines copying;
  private final boolean accumulates;
  private final int lanes;

  BlockedProduct(LongFunction<Routines> tiers, boolean accumulates) {
    this.tiers = tiers;
    this.accumulates = accumulates;
    copying = tiers.apply(0);
    lanes = copying.lanes();
  }

  /** Multiplies three matrices, or their transposes. */
  void multiply(Matrix left, Matrix right, Matrix result, boolean transposed, Task task) {
    int columns = Oriented.columns(result, transposed);
    int depth = Oriented.rows(right, transposed);
    for (int column = 0, width; column < columns; column += width) {
      width = piece(columns - column, BLOCK_VECTORS * lanes);
      for (int k = 0, terms; k < depth; k += terms) {
        terms = Math.min(TILE_DEPTH, depth - k);
        multiplyBlock(left, right, result, transposed, k, terms, column, width, task);
      }
    }
  }

  /** Returns how many of the remaining columns to take, so that the rest fill a vector. */
  private int piece(int remaining, int most) {
    return remaining <= most ? remaining : remaining - most < lanes ? most - lanes : most;
  }

  private void multiplyBlock(
      Matrix left,
      Matrix right,
      Matrix result,
      boolean transposed,
      int k,
      int depth,
      int first,
      int width,
      Task task) {
    Start start = accumulates ? Start.ONWARDS : k == 0 ? Start.AFRESH : Start.APART;
    int rows = Oriented.rows(result, transposed);
    int tileColumns = 2 * lanes;
    int rightAt = address(right, transposed, k, first);
    int rightDown = rowStride(right, transposed);
    boolean packsRight =
        columnStride(right, transposed) != 1
            || width < lanes
            || (rows > FEW_ROWS
                && Math.abs((long) rightDown) * depth > (long) COMPACT_VECTORS * lanes);
    Object b = packsRight ? pack(right, transposed, rightAt, depth, width) : right.array();
    int leftDown = rowStride(left, transposed);
    int leftAcross = columnStride(left, transposed);
    boolean packsLeft =
        (leftAcross != 1 && depth > 1) || (packsRight && width > FEW_TILES * tileColumns);
    Object a = packsLeft ? copying.buffer(Buffer.LEFT, TILE_ROWS * TILE_DEPTH) : left.array();
    int down = rowStride(result, transposed);
    int across = columnStride(result, transposed);
    boolean packsResult = across != 1 || width < lanes;
    Object c =
        packsResult ? copying.buffer(Buffer.RESULT, TILE_ROWS * tileColumns) : result.array();
    Routines routines = copying;
    for (int row = 0, height; row < rows; row += height) {
      height = Math.min(TILE_ROWS, rows - row);
      if (row % ROWS_BETWEEN_CHECKPOINTS == 0) {
        task.checkpoint();
        routines =
            tiers.apply((long) Math.min(ROWS_BETWEEN_CHECKPOINTS, rows - row) * depth * width);
      }
      int leftAt = address(left, transposed, row, k);
      if (packsLeft) {
        copying.copy(
            height, depth, left.array(), leftAt, leftDown, leftAcross, a, 0, TILE_DEPTH, 1);
      }
      boolean isPacked = packsLeft && packsRight && !packsResult && height == TILE_ROWS;
      int resultAt = address(result, transposed, row, first);
      for (int column = 0, panel = 0, count; column < width; column += count, panel++) {
        count = piece(width - column, tileColumns);
        int at = resultAt + column * across;
        if (isPacked && count == tileColumns) {
          routines.packedTile(start, depth, a, b, panel * depth * tileColumns, c, at, down);
          continue;
        }
        if (packsResult && start != Start.AFRESH) {
          copying.copy(height, count, result.array(), at, down, across, c, 0, tileColumns, 1);
        }
        routines.tile(
            start,
            height,
            depth,
            Math.max(count, lanes),
            a,
            packsLeft ? 0 : leftAt,
            packsLeft ? TILE_DEPTH : leftDown,
            b,
            packsRight ? panel * depth * tileColumns : rightAt + column,
            packsRight ? tileColumns : rightDown,
            c,
            packsResult ? 0 : at,
            packsResult ? tileColumns : down);
        if (packsResult) {
          copying.copy(height, count, c, 0, tileColumns, 1, result.array(), at, down, across);
        }
      }
    }
  }

  /** Lays a block out as panels, each one tile wide. */
  private Object pack(Matrix right, boolean transposed, int offset, int depth, int width) {
    int tileColumns = 2 * lanes;
    int down = rowStride(right, transposed);
    int across = columnStride(right, transposed);
    Object packed = copying.buffer(Buffer.RIGHT, depth * (width + tileColumns));
    for (int k = 0; k < depth; k += PACKED_TOGETHER) {
      int rows = Math.min(PACKED_TOGETHER, depth - k);
      for (int column = 0, panel = 0, count; column < width; column += count, panel++) {
        count = piece(width - column, tileColumns);
        int from = offset + k * down + column * across;
        int to = (panel * depth + k) * tileColumns;
        copying.copy(rows, count, right.array(), from, down, across, packed, to, tileColumns, 1);
      }
    }
    return packed;
  }
}
