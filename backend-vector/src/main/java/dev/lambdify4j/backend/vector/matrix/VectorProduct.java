package dev.lambdify4j.backend.vector.matrix;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.spi.MatrixProduct;
import java.util.Optional;
import java.util.function.LongFunction;

/** Chooses the method and the orientation that suit a product's sizes and strides. */
public final class VectorProduct implements MatrixProduct {
  /** From this depth, a tile's multiplications outweigh the cost of storing it. */
  private static final int DEEP = 32;

  /** Gives the routines for the next piece of work, of so many multiplications. */
  private final LongFunction<Routines> routines;

  private final boolean accumulates;
  private final int lanes;
  private final BlockedProduct blocked;
  private final MatrixVectorProduct byVector;

  VectorProduct(LongFunction<Routines> routines, boolean accumulates) {
    this.routines = routines;
    this.accumulates = accumulates;
    lanes = routines.apply(0).lanes();
    blocked = new BlockedProduct(routines, accumulates);
    byVector = new MatrixVectorProduct(routines);
  }

  private static final class Doubles {
    static final Tiers TIERS = new Tiers(new DoubleLoops(DoubleVectors.LANES), new DoubleVectors());
  }

  private static final class Floats {
    static final Tiers TIERS = new Tiers(new FloatLoops(FloatVectors.LANES), new FloatVectors());
  }

  /** Returns the product of real matrices. It needs the Vector API, and a processor with FMA. */
  public static Optional<MatrixProduct> of(ElementType type, boolean tiering) {
    if (!type.isFloating()) {
      return Optional.empty();
    }
    Tiers tiers = type == ElementType.F64 ? Doubles.TIERS : Floats.TIERS;
    return Optional.of(new VectorProduct(tiering ? tiers::fastest : work -> tiers.vector(), false));
  }

  @Override
  public Optional<MatrixProduct> accumulating() {
    return Optional.of(new VectorProduct(routines, true));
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
