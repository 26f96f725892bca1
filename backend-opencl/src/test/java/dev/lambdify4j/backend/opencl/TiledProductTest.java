package dev.lambdify4j.backend.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.spi.MatrixProduct;
import java.lang.reflect.Array;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TiledProductTest {
  private final Random random = new Random(7);

  private record Matrix(
      Object array, int offset, int rows, int columns, int rowStride, int columnStride)
      implements MatrixProduct.Matrix {
    double get(int row, int column) {
      return Array.getDouble(array, offset + row * rowStride + column * columnStride);
    }
  }

  private record Task(Matrix left, Matrix right, Matrix result) implements MatrixProduct.Task {
    @Override
    public void checkpoint() {}
  }

  /**
   * Small integers, whose sums are exact in any order, laid out by rows or backwards by columns.
   */
  private Matrix matrix(Class<?> element, int rows, int columns) {
    Object array = Array.newInstance(element, rows * columns);
    for (int i = 0; i < rows * columns; i++) {
      Array.setInt(array, i, random.nextInt(17) - 8);
    }
    return random.nextBoolean()
        ? new Matrix(array, 0, rows, columns, columns, 1)
        : new Matrix(array, rows * columns - 1, rows, columns, -1, -rows);
  }

  @ParameterizedTest
  @CsvSource({"F64,double", "F32,float", "I64,long"})
  void equalsPlainLoopsAcrossBlocksOfASmallDevice(ElementType type, Class<?> element) {
    try (TiledProduct product = new TiledProduct(TestDevices.ofMemory(1 << 16), type)) {
      for (int[] shape :
          new int[][] {{1, 1, 1}, {7, 130, 33}, {131, 3, 125}, {1, 70, 200}, {200, 70, 1}}) {
        Task task =
            new Task(
                matrix(element, shape[0], shape[1]),
                matrix(element, shape[1], shape[2]),
                matrix(element, shape[0], shape[2]));
        product.multiply(task);
        double[] expected = new double[shape[0] * shape[2]];
        double[] actual = expected.clone();
        for (int i = 0; i < expected.length; i++) {
          for (int k = 0; k < shape[1]; k++) {
            expected[i] += task.left().get(i / shape[2], k) * task.right().get(k, i % shape[2]);
          }
          actual[i] = task.result().get(i / shape[2], i % shape[2]);
        }
        assertThat(actual).isEqualTo(expected);
      }
    }
  }
}
