package dev.lambdify4j.spi;

import java.util.Optional;

/**
 * A backend's product of two matrices, on many threads at once. It may reorder sums and use fused
 * multiply-adds. If it is {@link AutoCloseable}, it is closed like a {@link CompiledKernel}.
 *
 * <pre>{@code
 * public Optional<MatrixProduct> matrixProduct(ElementType type, Settings settings) {
 *   return type == ElementType.F64
 *       ? Optional.of(task -> gemm(task.left(), task.right(), task.result()))
 *       : Optional.empty();
 * }
 * }</pre>
 */
@FunctionalInterface
public interface MatrixProduct {
  /** Overwrites the task's result with its left matrix times its right one. */
  void multiply(Task task);

  /** Tells whether this does its own threading; see {@link CompiledKernel#isOffloaded}. */
  default boolean isOffloaded() {
    return false;
  }

  /** See {@link CompiledKernel#describeRunningCode}. */
  default Optional<String> describeRunningCode() {
    return Optional.empty();
  }

  /**
   * Returns a product that adds to its result instead of overwriting it, on which {@code solve},
   * {@code inv} and {@code det} then run. Each entry takes its terms in the order of the inner
   * axis, each by one {@link Math#fma}, so that equal rows cancel exactly. All three matrices may
   * be parts of one array. It is not closed itself, and is not used once this product is closed.
   */
  default Optional<MatrixProduct> accumulating() {
    return Optional.empty();
  }

  /**
   * One product, of which no size is 0. It and its matrices are valid until {@link #multiply}
   * returns. lambdify4j alone implements this.
   */
  interface Task {
    /** Returns the left factor. */
    Matrix left();

    /** Returns the right factor. */
    Matrix right();

    /** Returns the result, which overlaps neither factor. */
    Matrix result();

    /** See {@link Batch#checkpoint}. */
    void checkpoint();
  }

  /**
   * A matrix whose entry (i, j) is at {@code offset + i * rowStride + j * columnStride}. A factor's
   * strides may be negative or 0. lambdify4j alone implements this.
   */
  interface Matrix {
    /** Returns the {@code double[]}, {@code float[]} or {@code long[]} that holds it. */
    Object array();

    /** Returns where entry (0, 0) is. */
    int offset();

    /** Returns the number of rows. */
    int rows();

    /** Returns the number of columns. */
    int columns();

    /** Returns the distance between two rows. */
    int rowStride();

    /** Returns the distance between two columns. */
    int columnStride();
  }
}
