package dev.lambdify4j.tensor;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Limit;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.runtime.Extents;
import dev.lambdify4j.tensor.Tensor.Label;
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
                load(system, matrices.movedTo(a + i * steps.first()), columns, 0);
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
                load(system, matrices.movedTo(a + i * steps.first()), columns, 0);
                load(system, right.movedTo(b + i * steps.second()), given, order);
                system.solve();
                unload(system, result.movedTo(c + i * steps.third()), solved);
              }
            });
    return result;
  }

  Tensor cofactors(Tensor matrices) {
    List<Label> stack = stackOf(matrices);
    Tensor result = space.allocate(matrices.type(), Tensor.joined(stack, List.of(row, column)));
    int[] columns = offsets(matrices, List.of(column));
    int[] transposed = offsets(result, List.of(row));
    LinearSystem system = system(matrices.type(), order);
    new Lines(stack, matrices, matrices, result, space.control())
        .forEach(
            (length, steps, a, b, c) -> {
              for (int i = 0; i < length; i++) {
                load(system, matrices.movedTo(a + i * steps.first()), columns, 0);
                system.adjugate();
                unload(system, result.movedTo(c + i * steps.third()), transposed);
              }
            });
    return result;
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

  private void load(LinearSystem system, Tensor source, int[] columns, int firstColumn) {
    int rowStride = source.stride(row);
    for (int part = 0; part < system.parts(); part++) {
      for (int i = 0; i < order; i++) {
        double[] into = system.row(part, i);
        int start = source.offset() + i * rowStride + part;
        for (int j = 0; j < columns.length; j++) {
          into[firstColumn + j] = Accumulation.real(source.array(), start + columns[j]);
        }
      }
    }
  }

  private void unload(LinearSystem system, Tensor target, int[] sides) {
    int rowStride = target.stride(column);
    for (int part = 0; part < system.parts(); part++) {
      for (int i = 0; i < order; i++) {
        double[] from = system.row(part, i);
        int start = target.offset() + i * rowStride + part;
        for (int j = 0; j < sides.length; j++) {
          store(target.array(), start + sides[j], from[order + j]);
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
