package dev.lambdify4j.backend.vector.matrix;

import static dev.lambdify4j.backend.vector.matrix.Routines.TILE_DEPTH;
import static dev.lambdify4j.backend.vector.matrix.Routines.TILE_ROWS;

import java.util.function.LongFunction;

/**
 * One product by packed blocks. A block of the right factor stays in the second-level cache, six
 * rows of the left one in the first, and a tile of the result in registers.
 *
 * <p>Packed edges are not padded: what lies there reaches only the part of a tile that is dropped.
 */
final class BlockedProduct {
  /** A block is this many vectors wide: at most 480 KiB, which is all the scratch that matters. */
  private static final int BLOCK_VECTORS = 30;

  /** The rows of a panel that are packed together, so that either layout is read by whole lines. */
  private static final int PACKED_TOGETHER = 16;

  private final LongFunction<Routines> tiers;
  private final Routines copying;
  private final Strided right;
  private final Runnable checkpoint;
  private final int tileColumns;
  private final int blockColumns;
  private final Strided packedLeft;
  private final Object packedRight;
  private final Strided edgeTile;

  BlockedProduct(LongFunction<Routines> tiers, Strided right, Runnable checkpoint) {
    this.tiers = tiers;
    this.right = right;
    this.checkpoint = checkpoint;
    copying = tiers.apply(0);
    tileColumns = 2 * copying.lanes();
    int panels = pieces(right.columns(), tileColumns);
    blockColumns = pieces(panels, pieces(panels, BLOCK_VECTORS / 2)) * tileColumns;
    packedLeft = scratch(TILE_ROWS, TILE_DEPTH);
    packedRight = copying.allocate(Math.min(right.rows(), TILE_DEPTH) * blockColumns);
    edgeTile = scratch(TILE_ROWS, tileColumns);
  }

  private static int pieces(int length, int pieceLength) {
    return (length - 1) / pieceLength + 1;
  }

  private Strided scratch(int rows, int columns) {
    return Strided.rowMajor(copying.allocate(rows * columns), 0, rows, columns, columns);
  }

  void multiply(Strided left, Strided result) {
    // Counted in longs, since a side may be nearly as long as an int can say.
    for (long column = 0; column < right.columns(); column += blockColumns) {
      for (long k = 0; k < right.rows(); k += TILE_DEPTH) {
        pack(right.part((int) k, (int) column, TILE_DEPTH, blockColumns));
        for (long row = 0; row < left.rows(); row += TILE_ROWS) {
          checkpoint.run();
          Strided strip = result.part((int) row, (int) column, TILE_ROWS, blockColumns);
          if (k == 0) {
            copying.clear(strip);
          }
          addStrip(left.part((int) row, (int) k, TILE_ROWS, TILE_DEPTH), strip);
        }
      }
    }
  }

  /** Lays a block out as panels, each one tile wide. */
  private void pack(Strided block) {
    for (int k = 0; k < block.rows(); k += PACKED_TOGETHER) {
      for (int column = 0; column < block.columns(); column += tileColumns) {
        int offset = column * block.rows() + k * tileColumns;
        copying.copy(
            block.part(k, column, PACKED_TOGETHER, tileColumns),
            Strided.rowMajor(packedRight, offset, PACKED_TOGETHER, tileColumns, tileColumns));
      }
    }
  }

  private void addStrip(Strided rows, Strided strip) {
    int depth = rows.columns();
    Routines routines = tiers.apply((long) TILE_ROWS * depth * strip.columns());
    copying.copy(rows, packedLeft);
    boolean inPlace = strip.columnStride() == 1 && strip.rows() == TILE_ROWS;
    for (int column = 0; column < strip.columns(); column += tileColumns) {
      if (inPlace && column + tileColumns <= strip.columns()) {
        routines.addTile(
            packedLeft.array(),
            packedRight,
            column * depth,
            depth,
            strip.array(),
            strip.offset() + column,
            strip.rowStride());
      } else {
        copying.clear(edgeTile);
        routines.addTile(
            packedLeft.array(),
            packedRight,
            column * depth,
            depth,
            edgeTile.array(),
            0,
            tileColumns);
        copying.add(edgeTile, strip.part(0, column, TILE_ROWS, tileColumns));
      }
    }
  }
}
