package dev.lambdify4j.ir.tensor;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.tensor.Agreement.Side;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** The functions that are contractions, each described by its {@link Subscripts}. */
final class Products {
  private static final int ROW = 100;
  private static final int INNER = 101;
  private static final int COLUMN = 102;

  private Products() {}

  static Subscripts outer(String name, List<Node> operands) {
    return new Subscripts(
        List.of(vector(name, operands.get(0), ROW, 0), vector(name, operands.get(1), COLUMN, 1)),
        List.of(ROW, COLUMN));
  }

  /** Returns the subscripts of the elementwise product of operands that broadcast. */
  private static Subscripts elementwise(List<Node> operands) {
    int rank = operands.stream().mapToInt(node -> node.type().rank()).max().orElse(0);
    return new Subscripts(
        operands.stream().map(node -> range(rank - node.type().rank(), rank)).toList(),
        range(0, rank));
  }

  static Type type(
      Agreement agreement, Subscripts subscripts, List<Node> factors, ElementType element) {
    boolean isEinsum = agreement.operator().equals("einsum");
    Map<Integer, Side> sides = new HashMap<>();
    for (int i = 0; i < factors.size(); i++) {
      List<Integer> term = subscripts.inputs().get(i);
      for (int axis = 0; axis < term.size(); axis++) {
        int label = term.get(axis);
        Side side = Side.of(factors.get(i), axis);
        if (term.indexOf(label) < axis) {
          agreement.equal(Side.of(factors.get(i), term.indexOf(label)), side);
        }
        if (isEinsum || subscripts.output().contains(label)) {
          sides.merge(label, side, agreement::broadcast);
        } else {
          sides.merge(label, side, agreement::equal);
        }
      }
    }
    List<Dimension> shape =
        subscripts.output().stream()
            .map(label -> Objects.requireNonNull(sides.get(label)).size())
            .toList();
    return Shapes.of(element, shape, !isEinsum && factors.stream().anyMatch(Operands::isMatrix));
  }

  static Subscripts einsum(String name, List<Node> operands) {
    if (operands.get(0).kind() != Node.Kind.TEXT) {
      throw Operands.typeError(name + " takes its subscripts first, as in einsum('ij,j->i', A, v)");
    }
    return EinsumText.parse(operands.get(0).name()).resolve(operands.subList(1, operands.size()));
  }

  static Subscripts matrixProduct(String name, List<Node> operands) {
    int stacked =
        Math.max(0, Math.max(operands.get(0).type().rank(), operands.get(1).type().rank()) - 2);
    List<Integer> output = range(0, stacked);
    List<List<Integer>> inputs = new ArrayList<>();
    for (Node factor : operands) {
      int rank = factor.type().rank();
      if (rank == 0) {
        throw Operands.needs(name, "a vector or a matrix", factor);
      }
      List<Integer> term = range(stacked - Math.max(0, rank - 2), stacked);
      if (rank == 1) {
        term.add(INNER);
      } else {
        term.addAll(inputs.isEmpty() ? List.of(ROW, INNER) : List.of(INNER, COLUMN));
        output.add(inputs.isEmpty() ? ROW : COLUMN);
      }
      inputs.add(term);
    }
    return new Subscripts(inputs, output);
  }

  static Subscripts dot(String name, List<Node> operands) {
    Node left = operands.get(0);
    Node right = operands.get(1);
    int leftRank = left.type().rank();
    int rightRank = right.type().rank();
    if (leftRank == 0 || rightRank == 0) {
      // Two declared scalars would be multiplied along the batch, which NumPy's dot is not.
      if (leftRank == rightRank && left.kind() == Node.Kind.PARAMETER) {
        throw Operands.needs(name, "a vector or a matrix", left);
      }
      return elementwise(List.of(left, right));
    }
    if (Operands.vectorAxis(left) >= 0 && Operands.vectorAxis(right) >= 0) {
      return new Subscripts(
          List.of(vector(name, left, INNER, 0), vector(name, right, INNER, 1)), List.of());
    }
    List<Integer> first = range(0, leftRank - 1);
    List<Integer> second = range(leftRank - 1, leftRank + rightRank - 2);
    first.add(INNER);
    second.add(Math.max(0, rightRank - 2), INNER);
    return new Subscripts(List.of(first, second), range(0, leftRank + rightRank - 2));
  }

  private static List<Integer> vector(String name, Node value, int label, int unitLabel) {
    int axis = Operands.vectorAxis(value);
    if (axis < 0) {
      throw Operands.needs(name, "a vector", value);
    }
    List<Integer> term = new ArrayList<>(Collections.nCopies(value.type().rank(), unitLabel));
    term.set(axis, label);
    return term;
  }

  static Subscripts transpose(String name, List<Node> operands) {
    Node array = operands.get(0);
    List<Integer> reversed = range(0, array.type().rank());
    Collections.reverse(reversed);
    return new Subscripts(List.of(range(0, array.type().rank())), reversed);
  }

  static Subscripts trace(String name, List<Node> operands) {
    Node matrix = operands.get(0);
    int rank = matrix.type().rank();
    if (rank < 2) {
      throw Operands.needs(name, "a square matrix", matrix);
    }
    List<Integer> term = range(0, rank);
    term.set(1, 0);
    return new Subscripts(List.of(term), range(2, rank));
  }

  static Subscripts reduction(String name, List<Node> operands) {
    Node array = operands.get(0);
    int rank = array.type().rank();
    if (rank == 0 && array.kind() == Node.Kind.PARAMETER && operands.size() == 1) {
      throw Operands.needs(name, "an array", array);
    }
    List<Integer> kept = new ArrayList<>();
    if (operands.size() > 1) {
      long axis = Operands.integer(operands.get(1)).orElse(0);
      if (!operands.get(1).applies("()") && (axis < -rank || axis >= rank)) {
        throw Operands.needs(name, "an array that has an axis " + axis, array);
      }
      kept = range(0, rank);
      kept.removeAll(Operands.axes(name, operands.get(1), rank));
    }
    return new Subscripts(List.of(range(0, rank)), kept);
  }

  private static List<Integer> range(int from, int to) {
    return new ArrayList<>(IntStream.range(from, to).boxed().toList());
  }
}
