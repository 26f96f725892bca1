package dev.lambdify4j.runtime;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.spi.MatrixProduct;
import java.util.Arrays;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * One thread's matrix products: it places the three windows, multiplies, and may do so again. A
 * long inner axis is cut into chunks whose products are added here, so that the rounding does not
 * grow with the length in any backend.
 */
public final class ProductTask implements MatrixProduct.Task {
  /** Fewer multiplications than this are done before another thread has woken. */
  private static final double SHARED_FROM = 4e6;

  private static final int LEAST_BAND = 16;

  /** A matrix times its transpose is computed in bands this wide, from the diagonal down. */
  private static final int SYMMETRIC_BAND = 96;

  /** How many rows are mirrored together, so that their cache lines serve the next column too. */
  private static final int MIRRORED_TOGETHER = 16;

  /** For plain loops: as many terms as a BLAS adds in a row. */
  private static final int LOOP_CHUNK = 256;

  /** A backend's own product has more to set up, and usually adds in blocks itself. */
  private static final int CHUNK = 1024;

  /** Here each chunk is also a trip to a device. */
  private static final int OFFLOADED_CHUNK = 4096;

  /** Bounds the scratch memory for the chunks' sums. */
  private static final int MOST_TOTALS = 1 << 20;

  private final MatrixWindow left = new MatrixWindow();
  private final MatrixWindow right = new MatrixWindow();
  private final MatrixWindow result = new MatrixWindow();
  private final MatrixProduct product;
  private final ElementType type;
  private final Workers workers;
  private final Control control;
  private final BiFunction<ElementType, Integer, View> scratch;
  private final boolean isOffloaded;
  private final int chunk;
  private @Nullable Crew<ProductTask> crew;
  private @Nullable ProductTask part;
  private Object partial = new double[0];
  private double[] high = {};
  private double[] low = {};

  ProductTask(
      MatrixProduct product,
      ElementType type,
      Workers workers,
      Control control,
      BiFunction<ElementType, Integer, View> scratch) {
    this.product = product;
    this.type = type;
    this.workers = workers;
    this.control = control;
    this.scratch = scratch;
    isOffloaded = product.isOffloaded();
    chunk = product instanceof LoopProduct ? LOOP_CHUNK : isOffloaded ? OFFLOADED_CHUNK : CHUNK;
  }

  /**
   * Overwrites the result, which overlaps neither factor. No size is 0.
   *
   * @param shared whether a large product may use the other threads
   */
  public void multiply(boolean shared) {
    int rows = result.rows();
    int columns = result.columns();
    boolean shares = shared && (double) rows * columns * left.columns() >= SHARED_FROM;
    int bands = shares ? Math.min(workers.threads(), Math.max(rows, columns) / LEAST_BAND) : 1;
    if (isOffloaded) {
      multiplyAccurately();
    } else if (rows >= 2 * SYMMETRIC_BAND
        && left.columns() >= SYMMETRIC_BAND
        && left.isTransposeOf(right)) {
      multiplySymmetric(bands > 1);
    } else if (bands > 1) {
      crew().run(bands, control, (task, band) -> task.multiplyBand(this, band, bands));
    } else {
      multiplyAccurately();
    }
  }

  /** Hands the product to the backend whole, whatever its depth. */
  public void run() {
    product.multiply(this);
  }

  private ProductTask another() {
    return new ProductTask(product, type, workers, control, scratch);
  }

  private Crew<ProductTask> crew() {
    if (crew == null) {
      crew = new Crew<>(workers, another(), this::another);
    }
    return crew;
  }

  private ProductTask part() {
    if (part == null) {
      part = another();
    }
    return part;
  }

  private void multiplySymmetric(boolean shared) {
    int bands = result.rows() / SYMMETRIC_BAND;
    if (shared) {
      crew().run(bands, control, (task, band) -> task.multiplyAndMirror(this, band, bands));
      return;
    }
    for (int band = 0; band < bands; band++) {
      part().multiplyAndMirror(this, band, bands);
    }
  }

  private void multiplyAndMirror(ProductTask whole, int band, int bands) {
    MatrixWindow square = whole.result;
    int first = band * SYMMETRIC_BAND;
    int end = band == bands - 1 ? square.rows() : first + SYMMETRIC_BAND;
    multiplyBlock(whole, first, first, square.rows() - first, end - first);
    for (int row = end; row < square.rows(); row += MIRRORED_TOGETHER) {
      int count = Math.min(MIRRORED_TOGETHER, square.rows() - row);
      for (int column = first; column < end; column++) {
        Storage.copy(
            square.array(),
            square.address(row, column),
            square.rowStride(),
            square.array(),
            square.address(column, row),
            square.columnStride(),
            count);
      }
    }
  }

  /** Computes one of several bands across the longer side of another task's result. */
  private void multiplyBand(ProductTask whole, int band, int bands) {
    int rows = whole.result.rows();
    int columns = whole.result.columns();
    long extent = Math.max(rows, columns);
    int start = (int) (extent * band / bands);
    int count = (int) (extent * (band + 1) / bands) - start;
    if (rows >= columns) {
      multiplyBlock(whole, start, 0, count, columns);
    } else {
      multiplyBlock(whole, 0, start, rows, count);
    }
  }

  private void multiplyBlock(ProductTask whole, int row, int column, int rows, int columns) {
    int depth = whole.left.columns();
    left.show(whole.left, row, 0, rows, depth);
    right.show(whole.right, 0, column, depth, columns);
    result.show(whole.result, row, column, rows, columns);
    multiplyAccurately();
  }

  private void multiplyAccurately() {
    if (type == ElementType.I64 || left.columns() < 2 * chunk) {
      run();
    } else if ((long) result.rows() * result.columns() > MOST_TOTALS) {
      part().multiplyBand(this, 0, 2);
      part().multiplyBand(this, 1, 2);
    } else {
      multiplyInChunks();
    }
  }

  private void multiplyInChunks() {
    int rows = result.rows();
    int columns = result.columns();
    int size = rows * columns;
    if (high.length < size) {
      partial = scratch.apply(type, size).array();
      high = (double[]) scratch.apply(ElementType.F64, size).array();
      low = (double[]) scratch.apply(ElementType.F64, size).array();
    }
    Arrays.fill(high, 0, size, 0);
    Arrays.fill(low, 0, size, 0);
    ProductTask piece = part();
    piece.result.over(partial, columns, 1).place(0, rows, columns);
    for (int start = 0, count; start < left.columns(); start += count) {
      count = Math.min(chunk, left.columns() - start);
      control.checkpoint();
      piece.left.show(left, 0, start, rows, count);
      piece.right.show(right, start, 0, count, columns);
      piece.run();
      addPartial(size);
    }
    Object totals = high;
    if (partial instanceof float[] floats) {
      for (int i = 0; i < size; i++) {
        floats[i] = (float) high[i];
      }
      totals = floats;
    }
    for (int row = 0; row < rows; row++) {
      Storage.copy(
          totals,
          row * columns,
          1,
          result.array(),
          result.address(row, 0),
          result.columnStride(),
          columns);
    }
  }

  private void addPartial(int size) {
    if (partial instanceof float[] floats) {
      for (int i = 0; i < size; i++) {
        high[i] += floats[i];
      }
      return;
    }
    double[] doubles = (double[]) partial;
    for (int i = 0; i < size; i++) {
      low[i] += doubles[i];
    }
    Sums.carry(high, low, 0, 1, size);
  }

  @Override
  public MatrixWindow left() {
    return left;
  }

  @Override
  public MatrixWindow right() {
    return right;
  }

  @Override
  public MatrixWindow result() {
    return result;
  }

  @Override
  public void checkpoint() {
    control.checkpoint();
  }
}
