package dev.lambdify4j.runtime.array;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Limit;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.runtime.Extents;
import dev.lambdify4j.runtime.Storage;
import dev.lambdify4j.runtime.array.Tensor.Label;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Determinants and solutions for each matrix of a tensor. Each matrix is factorised once. */
final class LinearAlgebra {
  /** What moving and pivoting cost for each entry, in a product's multiplications. */
  private static final double STEP_COST = 64;

  private final Workspace space;
  private final Label row;
  private final Label column;
  private final int order;

  LinearAlgebra(Workspace space, Node row, Node column) {
    this.space = space;
    this.row = space.label(row);
    this.column = space.label(column);
    order = this.row.extent();
  }

  Tensor determinant(Tensor matrices) {
    List<Label> stack = stackOf(matrices);
    Tensor result = space.allocate(matrices.type(), stack);
    Rows given = new Rows(matrices, row, List.of(column));
    new MatrixStack(stack, matrices, matrices, result)
        .forEach(
            space,
            work(0),
            () -> {
              LinearSystem system = system(matrices.type(), 0);
              double[] determinant = new double[2];
              return (a, b, c, shared) -> {
                given.load(a, system.matrix(), 0);
                system.clearPadding();
                system.determinant(determinant, shared);
                for (int part = 0; part < system.matrix().parts(); part++) {
                  Storage.setReal(result.array(), c + part, determinant[part]);
                }
              };
            });
    return result;
  }

  Tensor solve(Tensor matrices, Tensor right) {
    List<Label> stack = stackOf(matrices);
    List<Label> sides = Tensor.without(stackOf(right), stack);
    Tensor result =
        space.uninitialised(
            right.type(), Tensor.joined(stack, Tensor.joined(List.of(column), sides)));
    int count = (int) Tensor.volume(sides);
    Rows factors = new Rows(matrices, row, List.of(column));
    Rows given = new Rows(right, row, sides);
    Rows solved = new Rows(result, column, sides);
    new MatrixStack(stack, matrices, right, result)
        .forEach(
            space,
            work(count),
            () -> {
              LinearSystem system = system(matrices.type(), count);
              return (a, b, c, shared) -> {
                factors.load(a, system.matrix(), 0);
                given.load(b, system.matrix(), system.firstSide());
                system.clearPadding();
                system.solve(shared);
                solved.storeNegated(c, system.matrix(), system.firstSide());
              };
            });
    return result;
  }

  /** Estimates a system's cost in a product's multiplications. Its other steps are much slower. */
  private double work(int sides) {
    return (order / 3.0 + sides) * order * order + STEP_COST * order * (order + sides);
  }

  /** A tensor's matrices, whose columns may have several labels. */
  private final class Rows {
    private final Object array;
    private final int rowStride;

    /** The columns come in runs, which are evenly spaced along the last label. */
    private final MatrixStack runs;

    private final int length;
    private final int step;

    Rows(Tensor tensor, Label down, List<Label> across) {
      array = tensor.array();
      rowStride = tensor.stride(down);
      int last = Math.max(0, across.size() - 1);
      Tensor origin = tensor.movedTo(0);
      runs = new MatrixStack(across.subList(0, last), origin, origin, origin);
      length = across.isEmpty() ? 1 : across.get(last).extent();
      step = across.isEmpty() ? 0 : tensor.stride(across.get(last));
    }

    void load(int start, Elimination matrix, int firstColumn) {
      double[] entries = matrix.entries();
      int parts = matrix.parts();
      for (int run = 0; run < runs.size(); run++) {
        int from = start + runs.address(0, run);
        for (int i = 0; i < order; i++, from += rowStride) {
          int to = matrix.address(i, firstColumn + run * length);
          if (step == parts && array instanceof double[]) {
            System.arraycopy(array, from, entries, to, length * parts);
            continue;
          }
          for (int j = 0; j < length; j++) {
            entries[to + j * parts] = Storage.real(array, from + j * step);
            if (parts == 2) {
              entries[to + 2 * j + 1] = Storage.real(array, from + j * step + 1);
            }
          }
        }
      }
    }

    /** Writes to a row-major tensor. */
    void storeNegated(int start, Elimination matrix, int firstColumn) {
      double[] entries = matrix.entries();
      int slots = runs.size() * length * matrix.parts();
      for (int i = 0; i < order; i++) {
        int from = matrix.address(i, firstColumn);
        int to = start + i * rowStride;
        for (int j = 0; j < slots; j++) {
          Storage.setReal(array, to + j, -entries[from + j]);
        }
      }
    }
  }

  /** Returns the cofactors of the first operand, differentiated along each further one. */
  Tensor cofactors(List<Tensor> operands) {
    Tensor matrices = operands.get(0);
    List<Tensor> directions = operands.subList(1, operands.size());
    if (directions.size() >= order) {
      return Tensor.zero(matrices.type());
    }
    // A matrix is held for each subset of the directions.
    space
        .context()
        .limits()
        .require(
            Limit.ELEMENTS,
            (long)
                Math.scalb((double) order * order, directions.size() < 2 ? 0 : directions.size()));
    List<Label> stack = stackOf(matrices);
    List<Label> sides =
        Tensor.without(Tensor.without(Tensor.labelsOf(directions), stack), List.of(row, column));
    List<Label> all = Tensor.joined(stack, sides);
    Tensor result = space.allocate(matrices.type(), Tensor.joined(all, List.of(row, column)));
    int[] starts = offsets(matrices, stack);
    int[] targets = offsets(result, all);
    List<int[]> given = directions.stream().map(direction -> offsets(direction, all)).toList();
    int next = 0;
    for (int start : starts) {
      Cofactors cofactors =
          new Cofactors(square(matrices, start), order, directions.size(), space.control());
      for (int end = next + targets.length / starts.length; next < end; next++) {
        List<DenseMatrix> along = new ArrayList<>();
        for (int i = 0; i < directions.size(); i++) {
          along.add(square(directions.get(i), given.get(i)[next]));
        }
        unload(cofactors.along(along), result, targets[next]);
      }
    }
    return result;
  }

  private DenseMatrix square(Tensor matrices, int start) {
    DenseMatrix matrix = new DenseMatrix(order, order, matrices.type() == ElementType.C128);
    int rowStride = matrices.stride(row);
    int columnStride = matrices.stride(column);
    for (int part = 0; part < matrix.parts(); part++) {
      for (int i = 0; i < order; i++) {
        double[] into = matrix.row(part, i);
        int from = matrices.offset() + start + i * rowStride + part;
        for (int j = 0; j < order; j++) {
          into[j] = Storage.real(matrices.array(), from + j * columnStride);
        }
      }
    }
    return matrix;
  }

  private List<Label> stackOf(Tensor tensor) {
    return Tensor.without(tensor.labels(), List.of(row, column));
  }

  private LinearSystem system(ElementType type, int sides) {
    space
        .context()
        .limits()
        .require(Limit.ELEMENTS, Extents.size(new int[] {order, Math.max(order, sides)}));
    return new LinearSystem(space, order, sides, type == ElementType.C128);
  }

  private static int[] offsets(Tensor tensor, List<Label> labels) {
    IntStream.Builder offsets = IntStream.builder();
    tensor.movedTo(0).along(labels).forEachAddress(offsets);
    return offsets.build().toArray();
  }

  private void unload(DenseMatrix matrix, Tensor target, int start) {
    int rowStride = target.stride(row);
    int columnStride = target.stride(column);
    for (int part = 0; part < matrix.parts(); part++) {
      for (int i = 0; i < order; i++) {
        double[] from = matrix.row(part, i);
        int to = target.offset() + start + i * rowStride + part;
        for (int j = 0; j < order; j++) {
          Storage.setReal(target.array(), to + j * columnStride, from[j]);
        }
      }
    }
  }
}
