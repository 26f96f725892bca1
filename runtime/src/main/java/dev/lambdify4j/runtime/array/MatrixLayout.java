package dev.lambdify4j.runtime.array;

import dev.lambdify4j.runtime.ExecutionContext;
import dev.lambdify4j.runtime.View;
import dev.lambdify4j.runtime.array.Tensor.Label;
import java.util.List;
import java.util.function.Function;

/** Sees the contraction of two real or integer tensors as a stack of matrix products. */
final class MatrixLayout {
  /** Below this many multiplications, packing the factors costs more than it saves. */
  private static final double LEAST_WORK = 512;

  /** Below this many, so does a trip to a device. */
  private static final double LEAST_OFFLOADED_WORK = 1 << 16;

  private static final int LEAST_SIDE = 4;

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
    double breadth = Tensor.volume(rows) * Tensor.volume(columns);
    double work = breadth * Tensor.volume(depth);
    return Math.min(breadth, Tensor.volume(depth)) >= LEAST_SIDE
        && work >= LEAST_WORK
        && (work >= LEAST_OFFLOADED_WORK || !context.offloadsProducts(left.type()));
  }

  /** Multiplies on the backend, into memory from the given source if its layout allows. */
  Tensor multiply(Workspace space, Function<List<Label>, Tensor> place) {
    Tensor first = asMatrices(left, rows, depth, space);
    Tensor second = asMatrices(right, depth, columns, space);
    List<Label> all = Tensor.joined(stack, Tensor.joined(rows, columns));
    Tensor offered = place.apply(all);
    Tensor result =
        isEven(offered, rows) && isEven(offered, columns)
            ? offered
            : space.allocate(left.type(), all);
    new Lines(stack, first, second, result, space.control())
        .forEach(
            (length, steps, a, b, c) -> {
              for (int i = 0; i < length; i++) {
                space.control().checkpoint();
                space
                    .context()
                    .multiply(
                        matrix(first, a + i * steps.first(), rows, depth),
                        matrix(second, b + i * steps.second(), depth, columns),
                        matrix(result, c + i * steps.third(), rows, columns),
                        space.control());
              }
            });
    return result;
  }

  private Tensor asMatrices(Tensor factor, List<Label> down, List<Label> across, Workspace space) {
    List<Label> order = Tensor.joined(stack, Tensor.joined(down, across));
    return isEven(factor, down) && isEven(factor, across)
        ? factor
        : Tensor.of(space.packed(factor, order), order);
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

  private static View matrix(Tensor tensor, int offset, List<Label> down, List<Label> across) {
    int[] shape = {(int) Tensor.volume(down), (int) Tensor.volume(across)};
    int[] strides = {step(tensor, down), step(tensor, across)};
    return new View(tensor.type(), tensor.array(), offset, shape, strides);
  }

  private static int step(Tensor tensor, List<Label> labels) {
    return labels.isEmpty() ? 1 : tensor.stride(labels.get(labels.size() - 1));
  }
}
