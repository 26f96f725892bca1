package dev.lambdify4j.backend.opencl;

import static dev.lambdify4j.backend.opencl.source.ProductSource.TILE_ROWS;

import dev.lambdify4j.backend.opencl.driver.Capabilities;
import dev.lambdify4j.backend.opencl.driver.Device;
import dev.lambdify4j.backend.opencl.driver.DeviceFunction;
import dev.lambdify4j.backend.opencl.driver.QueueLease;
import dev.lambdify4j.backend.opencl.source.BufferLayout;
import dev.lambdify4j.backend.opencl.source.ProductSource;
import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.spi.MatrixProduct;
import java.nio.ByteBuffer;

/**
 * Multiplies matrices block by block, so that any size fits the device and no launch is long. The
 * padding of a block is left as it is: it reaches only entries that are never read.
 */
final class TiledProduct implements MatrixProduct, AutoCloseable {
  private static final int LARGEST_SIDE = 1024;

  /** The panels of a block this deep stay in a processor's second-level cache. */
  private static final int LARGEST_DEPTH = 256;

  /** A tile needs many sums even where the device prefers scalars. */
  private static final int LEAST_WIDTH = 4;

  private final ElementType type;
  private final int bytes;
  private final int tileColumns;
  private final int side;
  private final int blockDepth;
  private final DeviceFunction function;

  TiledProduct(Device device, ElementType type) {
    this.type = type;
    bytes = BufferLayout.bytes(type);
    Capabilities capabilities = device.capabilities();
    int width =
        Math.max(
            LEAST_WIDTH,
            type == ElementType.F32 ? capabilities.floatWidth() : capabilities.doubleWidth());
    tileColumns = ProductSource.TILE_VECTORS * width;
    // Two squares, and the padding of each, have to fit one buffer.
    side =
        (int)
            Math.max(
                1,
                Math.min(
                    LARGEST_SIDE,
                    Math.sqrt(capabilities.largestBuffer() / 2.0 / bytes) - tileColumns));
    blockDepth = Math.min(side, LARGEST_DEPTH);
    function = DeviceFunction.build(device, ProductSource.of(type, width));
  }

  @Override
  public void multiply(Task task) {
    Matrix result = task.result();
    function.withWorkspace(
        workspace -> {
          for (long row = 0; row < result.rows(); row += side) {
            for (long column = 0; column < result.columns(); column += side) {
              new ResultBlock(task, (int) row, (int) column).compute(workspace);
            }
          }
        });
  }

  @Override
  public boolean isOffloaded() {
    return true;
  }

  @Override
  public void close() {
    function.close();
  }

  private static int address(Matrix matrix, int row, int column) {
    return matrix.offset() + row * matrix.rowStride() + column * matrix.columnStride();
  }

  private final class ResultBlock {
    private final Task task;
    private final int top;
    private final int leftmost;
    private final int rows;
    private final int columns;
    private final int strips;
    private final int panels;

    ResultBlock(Task task, int top, int leftmost) {
      this.task = task;
      this.top = top;
      this.leftmost = leftmost;
      rows = Math.min(side, task.result().rows() - top);
      columns = Math.min(side, task.result().columns() - leftmost);
      strips = (rows - 1) / TILE_ROWS + 1;
      panels = (columns - 1) / tileColumns + 1;
    }

    void compute(QueueLease workspace) {
      int resultBytes = strips * TILE_ROWS * panels * tileColumns * bytes;
      workspace.data().reserve(resultBytes);
      int whole = task.left().columns();
      for (long k = 0; k < whole; k += blockDepth) {
        task.checkpoint();
        int first = (int) k;
        int depth = Math.min(blockDepth, whole - first);
        int factorBytes = (panels * tileColumns + strips * TILE_ROWS) * depth * bytes;
        workspace.tables().reserve(factorBytes);
        workspace.tables().write(0, factorBytes, memory -> send(memory, first, depth));
        long tiles = (long) strips * panels;
        function.launch(workspace, tiles, tiles, panels, depth, first == 0 ? 0 : 1);
      }
      workspace.data().read(0, resultBytes, this::receive);
    }

    private void send(ByteBuffer memory, int first, int depth) {
      Transfers transfers = new Transfers(type, memory);
      Matrix right = task.right();
      for (int k = 0; k < depth; k++) {
        for (int column = 0; column < columns; column += tileColumns) {
          int at = (column * depth + k * tileColumns) * bytes;
          transfers.put(
              at,
              right.array(),
              address(right, first + k, leftmost + column),
              right.columnStride(),
              Math.min(tileColumns, columns - column));
        }
      }
      Matrix left = task.left();
      for (int row = 0; row < rows; row++) {
        int at = (panels * tileColumns + row) * depth * bytes;
        transfers.put(
            at, left.array(), address(left, top + row, first), left.columnStride(), depth);
      }
    }

    private Matrix receive(ByteBuffer memory) {
      Transfers transfers = new Transfers(type, memory);
      Matrix result = task.result();
      for (int row = 0; row < rows; row++) {
        transfers.get(
            row * panels * tileColumns * bytes,
            result.array(),
            address(result, top + row, leftmost),
            result.columnStride(),
            columns);
      }
      return result;
    }
  }
}
