package dev.lambdify4j.backend.vector.matrix;

import dev.lambdify4j.backend.vector.tier.Jvm;
import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.spi.MatrixProduct;
import dev.lambdify4j.spi.Settings;
import java.util.Optional;

/** Chooses the method and the orientation that suit a product's sizes and strides. */
public final class VectorProduct implements MatrixProduct {
  /** From this depth, a tile's multiplications outweigh the cost of storing it. */
  private static final int DEEP = 32;

  private final Tiers matrixTiers;
  private final Tiers vectorTiers;
  private final boolean accumulates;
  private final int lanes;
  private final BlockedProduct blocked;
  private final MatrixVectorProduct byVector;

  VectorProduct(Tiers.Code code, Jvm jvm, Settings settings) {
    this(
        new Tiers(code, ProductKind.MATRIX_BY_MATRIX, jvm, settings),
        new Tiers(code, ProductKind.MATRIX_BY_VECTOR, jvm, settings),
        false);
  }

  private VectorProduct(Tiers matrixTiers, Tiers vectorTiers, boolean accumulates) {
    this.matrixTiers = matrixTiers;
    this.vectorTiers = vectorTiers;
    this.accumulates = accumulates;
    lanes = matrixTiers.apply(0).lanes();
    blocked = new BlockedProduct(matrixTiers, accumulates);
    byVector = new MatrixVectorProduct(vectorTiers);
  }

  private static final class Doubles {
    static final Tiers.Code CODE =
        new Tiers.Code(new DoubleLoops(DoubleVectors.LANES), new DoubleVectors());
  }

  private static final class Floats {
    static final Tiers.Code CODE =
        new Tiers.Code(new FloatLoops(FloatVectors.LANES), new FloatVectors());
  }

  /** Returns the product of real matrices. It needs the Vector API, and a processor with FMA. */
  public static Optional<MatrixProduct> of(ElementType type, Jvm jvm, Settings settings) {
    if (!type.isFloating()) {
      return Optional.empty();
    }
    Tiers.Code code = type == ElementType.F64 ? Doubles.CODE : Floats.CODE;
    return Optional.of(new VectorProduct(code, jvm, settings));
  }

  @Override
  public Optional<MatrixProduct> accumulating() {
    return Optional.of(new VectorProduct(matrixTiers, vectorTiers, true));
  }

  @Override
  public Optional<String> describeRunningCode() {
    return Optional.of(matrixTiers.describe() + "; " + vectorTiers.describe());
  }

  @Override
  public void multiply(Task task) {
    Matrix result = task.result();
    boolean transposed = isBetterTransposed(task.left(), result);
    Matrix left = transposed ? task.right() : task.left();
    Matrix right = transposed ? task.left() : task.right();
    if (Oriented.columns(result, transposed) == 1 && !accumulates) {
      byVector.multiply(left, right, result, transposed, task);
    } else {
      blocked.multiply(left, right, result, transposed, task);
    }
  }

  private boolean isBetterTransposed(Matrix left, Matrix result) {
    if ((result.rows() == 1 || result.columns() == 1) && !accumulates) {
      return result.columns() > 1;
    }
    if (result.columns() < lanes) {
      // The long side should fill the lanes, unless that means turning a large factor around.
      boolean liesWell = left.columnStride() == 1 && left.columns() >= DEEP;
      return result.rows() >= lanes && !liesWell;
    }
    return result.rows() >= lanes && result.columnStride() != 1 && result.rowStride() == 1;
  }
}
