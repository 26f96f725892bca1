package dev.lambdify4j.runtime.array;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Limit;
import dev.lambdify4j.runtime.Crew;
import dev.lambdify4j.runtime.View;
import dev.lambdify4j.runtime.array.Tensor.Label;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** Walks three tensors together along the labels that stack their matrices. */
final class MatrixStack {
  /** A task of fewer multiplications than this is done before another thread has woken. */
  private static final double LEAST_TASK = 1 << 19;

  /** Small matrices cost about this many multiplications each, whatever is done to them. */
  private static final double LEAST_MATRIX = 1 << 9;

  /** With fewer matrices than this for each thread, a large one is better shared among all. */
  private static final int FEW = 4;

  private static final double LARGE = 1 << 24;

  private static final int TASKS_FOR_A_THREAD = 8;

  private final int[] extents;
  private final int[][] strides;
  private final int[] offsets;
  private final int size;

  /** What one thread does to each matrix, given where it starts in each tensor. */
  interface Action {
    /** Takes whether the other threads are free to help with this matrix. */
    void run(int first, int second, int third, boolean shared);
  }

  /** Takes labels whose volume is that of an array at most. */
  MatrixStack(List<Label> labels, Tensor first, Tensor second, Tensor third) {
    extents = Tensor.shape(labels);
    strides =
        new int[][] {
          first.along(labels).strides(),
          second.along(labels).strides(),
          third.along(labels).strides()
        };
    offsets = new int[] {first.offset(), second.offset(), third.offset()};
    size = (int) Tensor.volume(labels);
  }

  int size() {
    return size;
  }

  /** Returns where a matrix starts in the first (0), second (1) or third (2) tensor. */
  int address(int tensor, int matrix) {
    int address = offsets[tensor];
    int rest = matrix;
    for (int axis = extents.length - 1; axis > 0; axis--) {
      address += rest % extents[axis] * strides[tensor][axis];
      rest /= extents[axis];
    }
    return extents.length == 0 ? address : address + rest * strides[tensor][0];
  }

  /** Visits every matrix on this thread. */
  void forEach(Workspace space, Action action) {
    visit(space, action, 0, size, space.context().workers().threads() > 1);
  }

  /** Visits every matrix, on all threads if so many multiplications for each make that pay. */
  void forEach(Workspace space, double work, Supplier<Action> perThread) {
    int threads = space.context().workers().threads();
    double most = Math.min(size, size * Math.max(work, LEAST_MATRIX) / LEAST_TASK);
    int tasks = (int) Math.min(most, (double) TASKS_FOR_A_THREAD * threads);
    if (threads == 1
        || tasks < 2
        || (work >= LARGE && size / FEW < threads && size % threads != 0)) {
      forEach(space, perThread.get());
      return;
    }
    new Crew<>(space.context().workers(), perThread.get(), perThread)
        .run(
            tasks,
            space.control(),
            (action, task) ->
                visit(
                    space,
                    action,
                    (int) ((long) size * task / tasks),
                    (int) (size * (task + 1L) / tasks),
                    false));
  }

  private void visit(Workspace space, Action action, int from, int to, boolean shared) {
    for (int matrix = from; matrix < to; matrix++) {
      space.control().checkpoint();
      action.run(address(0, matrix), address(1, matrix), address(2, matrix), shared);
    }
  }

  /** Returns scratch memory that is not limited, since it is a few times an array that was. */
  static BiFunction<ElementType, Integer, View> scratchOf(Workspace space) {
    long limit = space.context().limits().get(Limit.ELEMENTS);
    return (type, length) ->
        length <= limit ? space.scratch(type, length) : View.allocate(type, length);
  }
}
