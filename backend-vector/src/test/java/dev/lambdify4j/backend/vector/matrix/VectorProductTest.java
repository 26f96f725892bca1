package dev.lambdify4j.backend.vector.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lambdify4j.backend.vector.tier.FakeJvm;
import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.spi.MatrixProduct;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class VectorProductTest {
  private static final int[][] LARGE_SHAPES = {
    {13, 530, 35},
    {7, 5, 500},
    {500, 3, 3},
    {1030, 37, 1},
    {1, 37, 1030},
    {5, 2100, 1},
    {1, 2100, 1},
    {40, 300, 2},
    {35, 40, 243},
    {9, 3, 485}
  };

  private final Random random = new Random(5);
  private final FakeJvm jvm = new FakeJvm();

  private record Matrix(
      Object array, int offset, int rows, int columns, int rowStride, int columnStride)
      implements MatrixProduct.Matrix {
    int address(int row, int column) {
      return offset + row * rowStride + column * columnStride;
    }

    double get(int row, int column) {
      return Array.getDouble(array, address(row, column));
    }
  }

  private record Task(Matrix left, Matrix right, Matrix result, Runnable onCheckpoint)
      implements MatrixProduct.Task {
    @Override
    public void checkpoint() {
      onCheckpoint.run();
    }
  }

  private static Routines scalar(ElementType type) {
    return type == ElementType.F64
        ? new DoubleLoops(DoubleVectors.LANES)
        : new FloatLoops(FloatVectors.LANES);
  }

  private static Routines vector(ElementType type) {
    return type == ElementType.F64 ? new DoubleVectors() : new FloatVectors();
  }

  /** Lays entries out by rows or columns, forwards, backwards or spread, with NaN around them. */
  private Matrix matrix(ElementType type, int rows, int columns, DoubleSupplier entries) {
    int step = new int[] {1, 1, 1, -1, 2}[random.nextInt(5)];
    boolean byRows = random.nextBoolean();
    int line =
        ((byRows ? columns : rows) * Math.abs(step) + random.nextInt(3))
            * (random.nextInt(4) == 0 ? -1 : 1);
    int rowStride = byRows ? line : step;
    int columnStride = byRows ? step : line;
    int offset =
        3 - Math.min(0, (rows - 1) * rowStride) - Math.min(0, (columns - 1) * columnStride);
    int length = 7 + (rows - 1) * Math.abs(rowStride) + (columns - 1) * Math.abs(columnStride);
    Matrix matrix =
        new Matrix(scalar(type).allocate(length), offset, rows, columns, rowStride, columnStride);
    for (int i = 0; i < length; i++) {
      Array.setFloat(matrix.array(), i, Float.NaN);
    }
    for (int i = 0; i < rows * columns; i++) {
      Array.setFloat(
          matrix.array(), matrix.address(i / columns, i % columns), (float) entries.getAsDouble());
    }
    return matrix;
  }

  private Task task(ElementType type, int round, DoubleSupplier entries) {
    int[] shape =
        round % 2 == 0
            ? LARGE_SHAPES[round / 2 % LARGE_SHAPES.length]
            : random.ints(3, 1, round % 4 == 1 ? 8 : 50).toArray();
    return new Task(
        matrix(type, shape[0], shape[1], entries),
        matrix(type, shape[1], shape[2], entries),
        matrix(type, shape[0], shape[2], () -> Double.NaN),
        () -> {});
  }

  private static void assertExact(Task task, MatrixProduct product) {
    Matrix result = task.result();
    double[] expected = doubles(result.array());
    for (int row = 0; row < result.rows(); row++) {
      for (int column = 0; column < result.columns(); column++) {
        double sum = 0;
        for (int k = 0; k < task.left().columns(); k++) {
          sum += task.left().get(row, k) * task.right().get(k, column);
        }
        expected[result.address(row, column)] = sum;
      }
    }
    product.multiply(task);
    assertThat(doubles(result.array())).as("%s", task).isEqualTo(expected);
  }

  private MatrixProduct on(Routines routines) {
    return new VectorProduct(new Tiers.Code(routines, routines), jvm, jvm);
  }

  private static double[] doubles(Object array) {
    double[] values = new double[Array.getLength(array)];
    Arrays.setAll(values, i -> Array.getDouble(array, i));
    return values;
  }

  @ParameterizedTest
  @EnumSource(names = {"F64", "F32"})
  void equalsPlainLoopsForAnyLayoutAndWritesNothingElse(ElementType type) {
    MatrixProduct product = on(vector(type));
    for (int round = 0; round < 160; round++) {
      // Small integers, whose sums are exact in any order.
      assertExact(task(type, round, () -> random.nextInt(17) - 8), product);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"F64", "F32"})
  void anInfinityReachesOnlyItsOwnRowOrColumn(ElementType type) {
    MatrixProduct product = on(vector(type));
    for (int round = 0; round < 32; round++) {
      assertExact(
          task(
              type,
              round,
              () -> random.nextInt(300) == 0 ? Double.POSITIVE_INFINITY : random.nextInt(5)),
          product);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"F64", "F32"})
  void bothTiersGiveTheSameBits(ElementType type) {
    for (int round = 0; round < 64; round++) {
      Task task = task(type, round, random::nextGaussian);
      on(scalar(type)).multiply(task);
      double[] fromScalar = doubles(task.result().array());
      on(vector(type)).multiply(task);
      assertThat(doubles(task.result().array())).isEqualTo(fromScalar);
    }
  }

  @Test
  void anAccumulatingProductFusesEachTermInTurn() {
    for (int round = 0; round < 96; round++) {
      Task fresh = task(ElementType.F64, round, random::nextGaussian);
      Matrix result =
          matrix(
              ElementType.F64, fresh.left().rows(), fresh.right().columns(), random::nextGaussian);
      double[] expected = doubles(result.array());
      for (int row = 0; row < result.rows(); row++) {
        for (int column = 0; column < result.columns(); column++) {
          int at = result.address(row, column);
          for (int k = 0; k < fresh.left().columns(); k++) {
            expected[at] =
                Math.fma(fresh.left().get(row, k), fresh.right().get(k, column), expected[at]);
          }
        }
      }
      Routines routines = round % 3 == 0 ? scalar(ElementType.F64) : vector(ElementType.F64);
      on(routines)
          .accumulating()
          .orElseThrow()
          .multiply(new Task(fresh.left(), fresh.right(), result, () -> {}));
      assertThat(doubles(result.array())).isEqualTo(expected);
    }
  }

  @Test
  void takesFactorsThatRepeatOneRow() {
    Matrix row = matrix(ElementType.F64, 1, 40, () -> random.nextInt(9));
    Matrix repeated = new Matrix(row.array(), row.offset(), 40, 40, 0, row.columnStride());
    Matrix column = new Matrix(row.array(), row.offset(), 40, 1, 0, 0);
    MatrixProduct product = VectorProduct.of(ElementType.F64, jvm, jvm).orElseThrow();
    assertExact(
        new Task(repeated, repeated, matrix(ElementType.F64, 40, 40, () -> 1), () -> {}), product);
    assertExact(
        new Task(repeated, column, matrix(ElementType.F64, 40, 1, () -> 1), () -> {}), product);
  }

  @Test
  void stopsAtACheckpoint() {
    for (int round : new int[] {0, 6}) {
      Task task = task(ElementType.F64, round, () -> 1);
      Runnable stop =
          () -> {
            throw new CancellationException();
          };
      assertThatThrownBy(
              () ->
                  VectorProduct.of(ElementType.F64, jvm, jvm)
                      .orElseThrow()
                      .multiply(new Task(task.left(), task.right(), task.result(), stop)))
          .isInstanceOf(CancellationException.class);
    }
  }

  @Test
  void eachKindChangesToVectorCodeOnceItIsWarmAlsoAfterAFailure() {
    Tiers.Code code = new Tiers.Code(scalar(ElementType.F64), vector(ElementType.F64));
    for (ProductKind kind : ProductKind.values()) {
      Tiers tiers = new Tiers(code, kind, jvm, jvm);
      assertThat(tiers.apply(1000)).isSameAs(code.scalar);
      assertThat(jvm.waiting).isEmpty();
      jvm.bytesPerReading = 1000;
      jvm.nanosPerReading = 1_000_000_000;
      tiers.apply(1_000_000_000);
      jvm.catchUp();
      assertThat(tiers.describe()).contains("loops", "tried again");
      jvm.bytesPerReading = 0;
      assertThat(tiers.apply(1_000_000_000)).isSameAs(code.scalar);
      jvm.catchUp();
      assertThat(tiers.apply(1)).isSameAs(code.vector);
      assertThat(new Tiers(code, kind, jvm, jvm).apply(1)).isSameAs(code.vector);
    }
  }

  @Test
  void startsOnVectorCodeWithoutTiering() {
    jvm.tiering = false;
    Tiers.Code code = new Tiers.Code(scalar(ElementType.F64), vector(ElementType.F64));
    assertThat(new Tiers(code, ProductKind.MATRIX_BY_VECTOR, jvm, jvm).apply(1))
        .isSameAs(code.vector);
  }

  @Test
  void leavesIntegersToPlainLoops() {
    assertThat(VectorProduct.of(ElementType.I64, jvm, jvm)).isEmpty();
  }
}
