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

  private final int tileColumns;

  VectorProduct(LongFunction<Routines> routines) {
    this.routines = routines;
    tileColumns = 2 * routines.apply(0).lanes();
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
    return Optional.of(new VectorProduct(tiering ? tiers::fastest : work -> tiers.vector()));
  }

  @Override
  public void multiply(Task task) {
    Strided left = Strided.of(task.left());
    Strided right = Strided.of(task.right());
    Strided result = Strided.of(task.result());
    if (isBetterTransposed(left, result)) {
      multiply(right.transpose(), left.transpose(), result.transpose(), task);
    } else {
      multiply(left, right, result, task);
    }
  }

  private void multiply(Strided left, Strided right, Strided result, Task task) {
    if (result.columns() == 1) {
      new MatrixVectorProduct(routines, left, task::checkpoint).multiply(right, result);
    } else {
      new BlockedProduct(routines, right, task::checkpoint).multiply(left, result);
    }
  }

  private boolean isBetterTransposed(Strided left, Strided result) {
    if (result.rows() == 1 || result.columns() == 1) {
      return result.columns() > 1;
    }
    if (Math.min(result.rows(), result.columns()) < tileColumns) {
      // The long side should fill the lanes, unless that means turning a large factor around.
      boolean packsFast = left.columnStride() == 1 && left.columns() >= DEEP;
      return result.rows() > result.columns() && !packsFast;
    }
    return result.columnStride() != 1 && result.rowStride() == 1;
  }
}
