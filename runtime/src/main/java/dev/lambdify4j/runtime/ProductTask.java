package dev.lambdify4j.runtime;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.interpret.Semantics;
import dev.lambdify4j.spi.MatrixProduct;

/**
 * One matrix product, which splits itself into one band of the result for each thread. It also cuts
 * a long inner axis into chunks and adds their products itself, so that the rounding does not grow
 * with the length in any backend.
 */
final class ProductTask implements MatrixProduct.Task {
  /** Fewer multiplications than this are done before another thread has woken. */
  private static final double SHARED_FROM = 4e6;

  private static final int LEAST_BAND = 16;

  /** For plain loops: as many terms as a BLAS adds in a row. */
  private static final int LOOP_CHUNK = 256;

  /** A backend's own product has more to set up, and usually adds in blocks itself. */
  private static final int CHUNK = 1024;

  /** Here each chunk is also a trip to a device. */
  private static final int OFFLOADED_CHUNK = 4096;

  /** Bounds the scratch memory for the chunks' sums. */
  private static final int MOST_TOTALS = 1 << 20;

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
    int axis = longerAxis();
    int extent = result.shape()[axis];
    int bands = Math.min(workers.threads(), extent / LEAST_BAND);
    if (bands < 2 || product.isOffloaded() || (double) result.size() * depth < SHARED_FROM) {
      multiply(product);
      return;
    }
    workers.run(
        bands,
        control,
        () ->
            band -> {
              int start = (int) ((long) extent * band / bands);
              int count = (int) ((long) extent * (band + 1) / bands) - start;
              band(axis, start, count).multiply(product);
            });
  }

  private ProductTask band(int axis, int start, int count) {
    return new ProductTask(
        axis == 0 ? left.slice(0, start, count, 1) : left,
        axis == 1 ? right.slice(1, start, count, 1) : right,
        result.slice(axis, start, count, 1),
        control);
  }

  private int longerAxis() {
    return result.shape()[0] >= result.shape()[1] ? 0 : 1;
  }

  private void multiply(MatrixProduct product) {
    int chunk =
        product instanceof LoopProduct
            ? LOOP_CHUNK
            : product.isOffloaded() ? OFFLOADED_CHUNK : CHUNK;
    if (result.type() == ElementType.I64 || left.shape()[1] < 2 * chunk) {
      product.multiply(this);
    } else if (result.size() > MOST_TOTALS) {
      int axis = longerAxis();
      int half = result.shape()[axis] / 2;
      band(axis, 0, half).multiply(product);
      band(axis, half, result.shape()[axis] - half).multiply(product);
    } else {
      multiplyInChunks(product, chunk);
    }
  }

  private void multiplyInChunks(MatrixProduct product, int chunk) {
    int depth = left.shape()[1];
    int size = (int) result.size();
    View partial = View.allocate(result.type(), result.shape());
    double[] high = new double[size];
    double[] low = new double[size];
    int count;
    for (int start = 0; start < depth; start += count) {
      count = Math.min(chunk, depth - start);
      control.checkpoint();
      product.multiply(
          new ProductTask(
              left.slice(1, start, count, 1), right.slice(0, start, count, 1), partial, control));
      if (partial.array() instanceof float[] floats) {
        for (int i = 0; i < size; i++) {
          high[i] += floats[i];
        }
      } else {
        double[] doubles = (double[]) partial.array();
        for (int i = 0; i < size; i++) {
          low[i] += doubles[i];
        }
        Sums.carry(high, low, 0, 1, size);
      }
    }
    for (int i = 0; i < size; i++) {
      Storage.write(partial.array(), i, Semantics.bits(high[i]));
    }
    partial.copyTo(result);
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
