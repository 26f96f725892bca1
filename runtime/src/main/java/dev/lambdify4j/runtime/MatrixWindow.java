package dev.lambdify4j.runtime;

import dev.lambdify4j.spi.MatrixProduct;

/** A matrix in a Java array. It can be moved, so that one object serves a whole stack. */
public final class MatrixWindow implements MatrixProduct.Matrix {
  private static final Object NOTHING = new double[0];

  private Object array = NOTHING;
  private int offset;
  private int rows;
  private int columns;
  private int rowStride;
  private int columnStride;

  MatrixWindow() {}

  /** Sets the array and the strides. */
  public MatrixWindow over(Object entries, int down, int across) {
    array = entries;
    rowStride = down;
    columnStride = across;
    return this;
  }

  /** Sets where entry (0, 0) is, and the size. */
  public void place(int address, int height, int width) {
    offset = address;
    rows = height;
    columns = width;
  }

  /** Shows the part of another matrix that starts at an entry. */
  void show(MatrixWindow whole, int row, int column, int height, int width) {
    over(whole.array, whole.rowStride, whole.columnStride)
        .place(whole.address(row, column), height, width);
  }

  int address(int row, int column) {
    return offset + row * rowStride + column * columnStride;
  }

  boolean isTransposeOf(MatrixWindow other) {
    return array == other.array
        && offset == other.offset
        && rows == other.columns
        && columns == other.rows
        && rowStride == other.columnStride
        && columnStride == other.rowStride;
  }

  @Override
  public Object array() {
    return array;
  }

  @Override
  public int offset() {
    return offset;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int columns() {
    return columns;
  }

  @Override
  public int rowStride() {
    return rowStride;
  }

  @Override
  public int columnStride() {
    return columnStride;
  }
}
