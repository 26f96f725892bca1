package dev.lambdify4j.runtime;

import static dev.lambdify4j.runtime.AccumulatingLoops.GROUP;

import dev.lambdify4j.spi.MatrixProduct;
import java.util.Arrays;

/**
 * A real product with the same bits on every backend: each entry fuses its terms in turn, in {@code
 * f64}. That is what an {@linkplain MatrixProduct#accumulating accumulating product} promises, so
 * one does the work, on blocks that are copied into the form that any such product takes.
 */
record OrderedProduct(MatrixProduct fusing) implements MatrixProduct {
  private static final int BLOCK = 512;

  private record Block(Matrix left, Matrix right, Matrix result, Task whole) implements Task {
    @Override
    public void checkpoint() {
      whole.checkpoint();
    }
  }

  @Override
  public void multiply(Task task) {
    int rows = task.result().rows();
    int columns = task.result().columns();
    int depth = task.left().columns();
    int height = Math.min(BLOCK, rows);
    int width = padded(Math.min(BLOCK, columns));
    MatrixWindow left = new MatrixWindow().over(new double[height * depth], depth, 1);
    MatrixWindow right = new MatrixWindow().over(new double[depth * width], width, 1);
    MatrixWindow sums = new MatrixWindow().over(new double[height * width], width, 1);
    for (int column = 0; column < columns; column += BLOCK) {
      int across = Math.min(BLOCK, columns - column);
      right.place(0, depth, padded(across));
      read(task.right(), 0, column, across, right);
      for (int row = 0; row < rows; row += BLOCK) {
        left.place(0, Math.min(BLOCK, rows - row), depth);
        read(task.left(), row, 0, depth, left);
        sums.place(0, left.rows(), padded(across));
        Arrays.fill((double[]) sums.array(), 0);
        fusing.multiply(new Block(left, right, sums, task));
        write(sums, task.result(), row, column, across);
      }
    }
  }

  private static int padded(int columns) {
    return (columns + GROUP - 1) & -GROUP;
  }

  private static void read(Matrix source, int row, int column, int count, MatrixWindow block) {
    double[] entries = (double[]) block.array();
    int step = source.columnStride();
    for (int i = 0; i < block.rows(); i++) {
      int from = source.offset() + (row + i) * source.rowStride() + column * step;
      int to = block.address(i, 0);
      if (source.array() instanceof float[] floats) {
        for (int j = 0; j < count; j++) {
          entries[to + j] = floats[from + j * step];
        }
      } else {
        Storage.copy(source.array(), from, step, entries, to, 1, count);
      }
    }
  }

  private static void write(MatrixWindow block, Matrix target, int row, int column, int count) {
    double[] entries = (double[]) block.array();
    int step = target.columnStride();
    for (int i = 0; i < block.rows(); i++) {
      int from = block.address(i, 0);
      int to = target.offset() + (row + i) * target.rowStride() + column * step;
      if (target.array() instanceof float[] floats) {
        for (int j = 0; j < count; j++) {
          floats[to + j * step] = (float) entries[from + j];
        }
      } else {
        Storage.copy(entries, from, 1, target.array(), to, step, count);
      }
    }
  }
}
