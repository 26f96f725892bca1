package dev.lambdify4j.runtime;

import dev.lambdify4j.spi.MatrixProduct;

/** One matrix product, which splits itself into one band of the result for each thread. */
final class ProductTask implements MatrixProduct.Task {
  /** Fewer multiplications than this are done before another thread has woken. */
  private static final double SHARED_FROM = 4e6;

  private static final int LEAST_BAND = 16;

  private final View left;
  private final View right;
  private final View result;
  private final Control control;

  ProductTask(View left, View right, View result, Control control) {
    this.left = left;
    this.right = right;
    this.result = result;
    this.control = control;
  }

  void run(MatrixProduct product, Workers workers) {
    int depth = left.shape()[1];
    if (result.size() == 0 || depth == 0) {
      View.allocate(result.type()).broadcastTo(result.shape()).copyTo(result);
      return;
    }
    int axis = result.shape()[0] >= result.shape()[1] ? 0 : 1;
    int extent = result.shape()[axis];
    int bands = Math.min(workers.threads(), extent / LEAST_BAND);
    if (bands < 2 || product.isOffloaded() || (double) result.size() * depth < SHARED_FROM) {
      product.multiply(this);
      return;
    }
    workers.run(
        bands,
        control,
        () ->
            band -> {
              int start = (int) ((long) extent * band / bands);
              int count = (int) ((long) extent * (band + 1) / bands) - start;
              product.multiply(
                  new ProductTask(
                      axis == 0 ? left.slice(0, start, count, 1) : left,
                      axis == 1 ? right.slice(1, start, count, 1) : right,
                      result.slice(axis, start, count, 1),
                      control));
            });
  }

  @Override
  public MatrixProduct.Matrix left() {
    return Strided.of(left);
  }

  @Override
  public MatrixProduct.Matrix right() {
    return Strided.of(right);
  }

  @Override
  public MatrixProduct.Matrix result() {
    return Strided.of(result);
  }

  @Override
  public void checkpoint() {
    control.checkpoint();
  }

  private record Strided(
      Object array, int offset, int rows, int columns, int rowStride, int columnStride)
      implements MatrixProduct.Matrix {
    static Strided of(View view) {
      return new Strided(
          view.array(),
          view.offset(),
          view.shape()[0],
          view.shape()[1],
          view.strides()[0],
          view.strides()[1]);
    }
  }
}
