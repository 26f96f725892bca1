package dev.lambdify4j.runtime.array;

import dev.lambdify4j.runtime.ExecutionContext;
import dev.lambdify4j.runtime.ProductTask;
import dev.lambdify4j.runtime.View;
import dev.lambdify4j.runtime.array.Tensor.Label;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** Sees the contraction of two real or integer tensors as a stack of matrix products. */
final class MatrixLayout {
  /** Below this many multiplications, setting a product up costs more than it saves. */
  private static final double LEAST_WORK = 512;

  /** In a stack of more than that, each matrix needs only this many. */
  private static final double LEAST_STACKED_WORK = 64;

  /** Below this many, a trip to a device costs more than it saves. */
  private static final double LEAST_OFFLOADED_WORK = 1 << 16;

  private static final int LEAST_SIDE = 4;

  /** A side this long fills a vector. */
  private static final int VECTOR_SIDE = 8;

  /** A factor of up to this many entries stays in the cache from one product to the next. */
  private static final double SMALL_FACTOR = 1 << 14;

  /** A side this long repays reading a larger factor again. */
  private static final int LONG_SIDE = 128;

  private final Tensor left;
  private final Tensor right;
  private final List<Label> stack;
  private final List<Label> rows;
  private final List<Label> depth;
  private final List<Label> columns;

  /** Takes factors of which each label is kept, or is in both. */
  MatrixLayout(Tensor left, Tensor right, List<Label> kept) {
    this.left = left;
    this.right = right;
    rows = Tensor.without(left.labels(), right.labels());
    columns = Tensor.without(right.labels(), left.labels());
    stack = Tensor.without(Tensor.without(kept, rows), columns);
    depth = Tensor.without(Tensor.labelsOf(List.of(left, right)), kept);
  }

  boolean isLarge(ExecutionContext context) {
    if (context.isReproducible()) {
      return true;
    }
    double breadth = Tensor.volume(rows) * Tensor.volume(columns);
    double work = breadth * Tensor.volume(depth);
    boolean isWide = Math.min(Tensor.volume(rows), Tensor.volume(columns)) >= VECTOR_SIDE;
    boolean isDeep = Math.min(breadth, Tensor.volume(depth)) >= LEAST_SIDE;
    if (!(isWide || isDeep)
        || work < LEAST_STACKED_WORK
        || work * Tensor.volume(stack) < LEAST_WORK) {
      return false;
    }
    return !context.offloadsProducts(left.type()) || (isDeep && work >= LEAST_OFFLOADED_WORK);
  }

  /** Multiplies on the backend, into memory from the given source if its layout allows. */
  Tensor multiply(Workspace space, Function<List<Label>, Tensor> place) {
    List<Label> all = Tensor.joined(stack, Tensor.joined(rows, columns));
    Tensor offered = place.apply(all);
    boolean isOffloaded = space.context().offloadsProducts(left.type());
    List<Label> down = isOffloaded ? rows : innermost(rows, left, offered, columns);
    List<Label> across = isOffloaded ? columns : innermost(columns, right, offered, down);
    Tensor first = asMatrices(left, down, depth, space);
    Tensor second = asMatrices(right, depth, across, space);
    Tensor result =
        isEven(offered, down) && isEven(offered, across)
            ? offered
            : space.uninitialised(left.type(), all);
    int height = (int) Tensor.volume(down);
    int terms = (int) Tensor.volume(depth);
    int width = (int) Tensor.volume(across);
    Supplier<MatrixStack.Action> perThread =
        () -> {
          ProductTask task =
              space
                  .context()
                  .multiplication(left.type(), space.control(), MatrixStack.scratchOf(space));
          task.left().over(first.array(), step(first, down), step(first, depth));
          task.right().over(second.array(), step(second, depth), step(second, across));
          task.result().over(result.array(), step(result, down), step(result, across));
          return (a, b, c, shared) -> {
            task.left().place(a, height, terms);
            task.right().place(b, terms, width);
            task.result().place(c, height, width);
            task.multiply(shared);
          };
        };
    MatrixStack matrices =
        new MatrixStack(Tensor.without(Tensor.without(all, down), across), first, second, result);
    if (isOffloaded) {
      matrices.forEach(space, perThread.get());
    } else {
      matrices.forEach(space, (double) height * terms * width, perThread);
    }
    return result;
  }

  /**
   * Returns the labels of one side of each matrix. If they do not step evenly, the outer ones join
   * the stack instead, where that is cheaper than a copy.
   */
  private List<Label> innermost(
      List<Label> side, Tensor factor, Tensor result, List<Label> otherSide) {
    List<Label> inner = side;
    while (!isEven(factor, inner) || !isEven(result, inner)) {
      inner = inner.subList(1, inner.size());
    }
    boolean isOtherSmall = Tensor.volume(depth) * Tensor.volume(otherSide) <= SMALL_FACTOR;
    return Tensor.volume(inner) >= (isOtherSmall ? VECTOR_SIDE : LONG_SIDE) ? inner : side;
  }

  private static Tensor asMatrices(
      Tensor factor, List<Label> down, List<Label> across, Workspace space) {
    if (isEven(factor, down) && isEven(factor, across)) {
      return factor;
    }
    List<Label> within = Tensor.joined(down, across);
    List<Label> order = Tensor.joined(Tensor.without(factor.labels(), within), within);
    View view = factor.along(order);
    Tensor packed = space.uninitialised(factor.type(), order);
    view.copyTo(packed.along(order));
    return packed;
  }

  /** Tells whether several labels step through a tensor as one axis would. */
  private static boolean isEven(Tensor tensor, List<Label> labels) {
    for (int i = 1; i < labels.size(); i++) {
      if (tensor.stride(labels.get(i - 1))
          != (long) tensor.stride(labels.get(i)) * labels.get(i).extent()) {
        return false;
      }
    }
    return true;
  }

  private static int step(Tensor tensor, List<Label> labels) {
    return labels.isEmpty() ? 1 : tensor.stride(labels.get(labels.size() - 1));
  }
}
