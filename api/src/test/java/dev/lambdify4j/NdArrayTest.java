package dev.lambdify4j;

import static dev.lambdify4j.Refusals.assertRefused;
import static dev.lambdify4j.core.ErrorKind.ARGUMENT;
import static dev.lambdify4j.core.ErrorKind.LIMIT;
import static dev.lambdify4j.core.ErrorKind.SHAPE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.core.ElementType;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NdArrayTest {
  private final double[] values = IntStream.range(0, 6).asDoubleStream().toArray();
  private final NdArray vector = NdArray.wrap(values);
  private final NdArray matrix = vector.reshape(2, 3);

  @Test
  void viewsShareTheWrappedArray() {
    NdArray column = matrix.transpose().rows().get(1);
    values[4] = 40;
    assertThat(column.toDoubleArray()).containsExactly(1, 40);
    assertThat(column.strides()).containsExactly(3);
  }

  @Test
  void slicesFollowNumPy() {
    assertThat(vector.slice(0, 1, 6, 2).toDoubleArray()).containsExactly(1, 3, 5);
    assertThat(vector.slice(0, -2, 99).toDoubleArray()).containsExactly(4, 5);
    assertThat(vector.slice(0, 4, 1).toDoubleArray()).isEmpty();
    assertThat(vector.slice(0, -1, Integer.MIN_VALUE, -2).toDoubleArray()).containsExactly(5, 3, 1);
    assertThat(vector.slice(0, 0, 6, Integer.MAX_VALUE).toDoubleArray()).containsExactly(0);
    assertThat(matrix.slice(-1, 2, 0, -1).toDoubleArray()).containsExactly(2, 1, 5, 4);
  }

  @Test
  void axesMoveAndBroadcast() {
    assertThat(vector.reshape(1, 2, 3).moveAxis(0, -1).shape()).containsExactly(2, 3, 1);
    assertThat(vector.reshape(1, 2, 3).moveAxis(2, 0).shape()).containsExactly(3, 1, 2);
    assertThat(matrix.transpose().reshape(6).toDoubleArray()).containsExactly(0, 3, 1, 4, 2, 5);
    assertThat(matrix.slice(1, 0, 1).broadcastTo(2, 2, 2).toLongArray())
        .containsExactly(0, 0, 3, 3, 0, 0, 3, 3);
    assertThat(vector.withLayout(1, new int[] {2, 2}, new int[] {1, 3}))
        .hasToString("[[1.0, 4.0], [2.0, 5.0]]");
  }

  @Test
  void complexElementsHaveTwoViews() {
    NdArray complex = NdArray.wrapComplex(values);
    assertThat(complex.imaginary().toDoubleArray()).containsExactly(1, 3, 5);
    assertThat(complex.slice(0, 2, 0, -1).toDoubleArray()).containsExactly(4, 5, 2, 3);
    assertThat(NdArray.complex(1, -2)).hasToString("1.0-2.0j");
    assertRefused(() -> complex.getDouble(0), ARGUMENT, "complex");
  }

  @Test
  void conversionsLoseOnlyRounding() {
    assertThat(NdArray.scalar(Long.MAX_VALUE).getLong()).isEqualTo(Long.MAX_VALUE);
    assertThat(NdArray.wrap(new double[] {0.1}).toFloatArray()).containsExactly(0.1f);
    assertThat(NdArray.wrap(new long[] {0, 1}).toBooleanArray()).containsExactly(false, true);
    assertRefused(() -> NdArray.scalar(0x1p63).getLong(), ARGUMENT, "i64");
    assertRefused(() -> NdArray.scalar(Double.NaN).getLong(), ARGUMENT, "NaN");
    assertRefused(() -> vector.toBooleanArray(), ARGUMENT, "2.0");
  }

  @Test
  void badShapesAreNamed() {
    assertRefused(() -> vector.reshape(4), SHAPE, "(6)", "(4)");
    assertRefused(() -> matrix.getDouble(2, 0), SHAPE, "index 2", "size 2");
    assertRefused(() -> matrix.transpose(0, 0), SHAPE, "once");
    assertRefused(() -> matrix.broadcastTo(3, 3), SHAPE, "(2, 3)");
    assertRefused(() -> vector.withLayout(1, new int[] {6}, new int[] {1}), SHAPE, "outside");
    assertRefused(() -> NdArray.copyOf(new double[][] {{1, 2}, {3}}), SHAPE, "row 1");
    assertRefused(() -> NdArray.zeros(ElementType.F64, 1 << 20, 1 << 20), LIMIT, "does not fit");
  }
}
