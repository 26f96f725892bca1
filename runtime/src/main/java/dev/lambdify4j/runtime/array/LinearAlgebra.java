package dev.lambdify4j.runtime.array;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Limit;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.runtime.Extents;
import dev.lambdify4j.runtime.array.Tensor.Label;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Determinants and solutions for each matrix of a tensor. Each matrix is factorised once. */
final class LinearAlgebra {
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
    LinearSystem system = system(matrices.type(), 0);
    int[] columns = offsets(matrices, List.of(column));
    new Lines(stack, matrices, matrices, result, space.control())
        .forEach(
            (length, steps, a, b, c) -> {
              for (int i = 0; i < length; i++) {
                load(system.entries(), matrices.movedTo(a + i * steps.first()), columns, 0);
                double[] determinant = system.determinant();
                for (int part = 0; part < determinant.length; part++) {
                  store(result.array(), c + i * steps.third() + part, determinant[part]);
                }
              }
            });
    return result;
  }

  Tensor solve(Tensor matrices, Tensor right) {
    List<Label> stack = stackOf(matrices);
    List<Label> sides = Tensor.without(stackOf(right), stack);
    Tensor result =
        space.allocate(right.type(), Tensor.joined(stack, Tensor.joined(List.of(column), sides)));
    int[] columns = offsets(matrices, List.of(column));
    int[] given = offsets(right, sides);
    int[] solved = offsets(result, sides);
    LinearSystem system = system(matrices.type(), given.length);
    new Lines(stack, matrices, right, result, space.control())
        .forEach(
            (length, steps, a, b, c) -> {
              for (int i = 0; i < length; i++) {
                load(system.entries(), matrices.movedTo(a + i * steps.first()), columns, 0);
                load(system.entries(), right.movedTo(b + i * steps.second()), given, order);
                system.solve();
                unload(
                    system.entries(), order, result.movedTo(c + i * steps.third()), column, solved);
              }
            });
    return result;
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
    int[] columns = offsets(result, List.of(column));
    int next = 0;
    for (int start : starts) {
      Cofactors cofactors =
          new Cofactors(square(matrices, start), order, directions.size(), space.control());
      for (int end = next + targets.length / starts.length; next < end; next++) {
        List<DenseMatrix> along = new ArrayList<>();
        for (int i = 0; i < directions.size(); i++) {
          along.add(square(directions.get(i), given.get(i)[next]));
        }
        unload(
            cofactors.along(along),
            0,
            result.movedTo(result.offset() + targets[next]),
            row,
            columns);
      }
    }
    return result;
  }

  private DenseMatrix square(Tensor matrices, int start) {
    DenseMatrix matrix = new DenseMatrix(order, order, matrices.type() == ElementType.C128);
    load(
        matrix, matrices.movedTo(matrices.offset() + start), offsets(matrices, List.of(column)), 0);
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
    return new LinearSystem(order, sides, type == ElementType.C128, space.control());
  }

  private static int[] offsets(Tensor tensor, List<Label> labels) {
    IntStream.Builder offsets = IntStream.builder();
    tensor.movedTo(0).along(labels).forEachAddress(offsets);
    return offsets.build().toArray();
  }

  private void load(DenseMatrix matrix, Tensor source, int[] columns, int firstColumn) {
    int rowStride = source.stride(row);
    for (int part = 0; part < matrix.parts(); part++) {
      for (int i = 0; i < order; i++) {
        double[] into = matrix.row(part, i);
        int start = source.offset() + i * rowStride + part;
        for (int j = 0; j < columns.length; j++) {
          into[firstColumn + j] = Accumulation.real(source.array(), start + columns[j]);
        }
      }
    }
  }

  private void unload(DenseMatrix matrix, int firstColumn, Tensor target, Label rows, int[] sides) {
    int rowStride = target.stride(rows);
    for (int part = 0; part < matrix.parts(); part++) {
      for (int i = 0; i < order; i++) {
        double[] from = matrix.row(part, i);
        int start = target.offset() + i * rowStride + part;
        for (int j = 0; j < sides.length; j++) {
          store(target.array(), start + sides[j], from[firstColumn + j]);
        }
      }
    }
  }

  private static void store(Object array, int slot, double value) {
    if (array instanceof double[] doubles) {
      doubles[slot] = value;
    } else {
      ((float[]) array)[slot] = (float) value;
    }
  }
}
