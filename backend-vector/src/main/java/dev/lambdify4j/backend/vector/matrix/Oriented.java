package dev.lambdify4j.backend.vector.matrix;

import dev.lambdify4j.spi.MatrixProduct.Matrix;

/** Reads a matrix or its transpose, without the object that a view would cost in each product. */
final class Oriented {
  private Oriented() {}

  static int rows(Matrix matrix, boolean transposed) {
    return transposed ? matrix.columns() : matrix.rows();
  }

  static int columns(Matrix matrix, boolean transposed) {
    return rows(matrix, !transposed);
  }

  static int rowStride(Matrix matrix, boolean transposed) {
    return transposed ? matrix.columnStride() : matrix.rowStride();
  }

  static int columnStride(Matrix matrix, boolean transposed) {
    return rowStride(matrix, !transposed);
  }

  static int address(Matrix matrix, boolean transposed, int row, int column) {
    return matrix.offset()
        + row * rowStride(matrix, transposed)
        + column * columnStride(matrix, transposed);
  }
}
