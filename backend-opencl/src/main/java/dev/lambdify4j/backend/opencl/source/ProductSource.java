package dev.lambdify4j.backend.opencl.source;

import dev.lambdify4j.core.ElementType;

/**
 * Writes a matrix product in which each work item keeps one tile of the result in registers.
 *
 * <p>The buffer {@code tables} holds a block of the right factor as panels, each a tile wide, and
 * then rows of the left factor. The buffer {@code data} holds the result by rows. All are padded to
 * whole tiles. The numbers are {@code tiles}, {@code panels}, {@code depth}, and {@code adds},
 * which says whether the result already holds a partial sum.
 */
public final class ProductSource {
  public static final int TILE_ROWS = 6;
  public static final int TILE_VECTORS = 2;

  private static final String TEMPLATE =
      """
      kernel void run(global TYPE#* result, global const TYPE* factors, long tiles, long panels, long depth, long adds) {
        long item = get_global_id(0);
        if (item >= tiles) return;
        long row = item / panels * ROWS;
        long panel = item % panels;
        global const TYPE#* right = (global const TYPE#*)factors + panel * depth * VECTORS;
        global const TYPE* left = (global const TYPE*)((global const TYPE#*)factors + panels * depth * VECTORS) + row * depth;
        TYPE# sums[ROWS][VECTORS];
        EACH_SUM sums[i][j] = 0;
        for (long k = 0; k < depth; k++) {
          EACH_SUM sums[i][j] += left[i * depth + k] * right[k * VECTORS + j];
        }
        global TYPE#* tile = result + (row * panels + panel) * VECTORS;
        EACH_SUM {
          global TYPE#* entry = tile + i * panels * VECTORS + j;
          *entry = adds ? *entry + sums[i][j] : sums[i][j];
        }
      }
      """;

  private static final String EACH_SUM =
      "_Pragma(\"unroll\") for (int i = 0; i < ROWS; i++) _Pragma(\"unroll\") for (int j = 0; j < VECTORS; j++)";

  private ProductSource() {}

  /** Returns the source for {@code f64}, {@code f32} or {@code i64}, at a vector width. */
  public static String of(ElementType type, int width) {
    // Unsigned integers wrap, and have the same bits.
    String source =
        TEMPLATE
            .replace("EACH_SUM", EACH_SUM)
            .replace("TYPE", type == ElementType.I64 ? "ulong" : Dialect.scalar(type))
            .replace("ROWS", Integer.toString(TILE_ROWS))
            .replace("VECTORS", Integer.toString(TILE_VECTORS));
    return Dialect.pragmas(type == ElementType.F64, true) + new Dialect(width).fill(source);
  }
}
