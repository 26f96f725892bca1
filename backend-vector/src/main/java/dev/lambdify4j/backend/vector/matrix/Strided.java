package dev.lambdify4j.backend.vector.matrix;

import dev.lambdify4j.spi.MatrixProduct;

/** A matrix, or a part of one, in a Java array. */
record Strided(Object array, int offset, int rows, int columns, int rowStride, int columnStride) {
  /** Entries up to this far apart may share a cache line. */
  static final int NEAR = 8;

  static Strided of(MatrixProduct.Matrix matrix) {
    return new Strided(
        matrix.array(),
        matrix.offset(),
        matrix.rows(),
        matrix.columns(),
        matrix.rowStride(),
        matrix.columnStride());
  }

  /** Returns rows that lie {@code rowStride} apart, each of neighbouring entries. */
  static Strided rowMajor(Object array, int offset, int rows, int columns, int rowStride) {
    return new Strided(array, offset, rows, columns, rowStride, 1);
  }

  int address(int row, int column) {
    return offset + row * rowStride + column * columnStride;
  }

  /** Returns the part that starts at an entry, cut short where the matrix ends. */
  Strided part(int row, int column, int mostRows, int mostColumns) {
    return new Strided(
        array,
        address(row, column),
        Math.min(mostRows, rows - row),
        Math.min(mostColumns, columns - column),
        rowStride,
        columnStride);
  }

  /** Tells whether a walk along a row would leave a cache line at each step, unlike one down. */
  boolean isCloserDownColumns() {
    return rows > 1 && Math.abs(columnStride) > Math.max(NEAR, Math.abs(rowStride));
  }

  Strided transpose() {
    return new Strided(array, offset, columns, rows, columnStride, rowStride);
  }
}
