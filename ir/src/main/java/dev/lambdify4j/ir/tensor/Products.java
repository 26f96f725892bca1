package dev.lambdify4j.ir.tensor;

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
public final class Products {
  private static final int ROW = 100;
  private static final int INNER = 101;
  private static final int COLUMN = 102;

  private Products() {}

  /** Returns the operands that are multiplied or reduced, without subscripts or an axis. */
  public static List<Node> factors(String name, List<Node> operands) {
    return switch (name) {
      case "einsum" -> operands.subList(1, operands.size());
      case "sum", "prod", "mean" -> operands.subList(0, 1);
      default -> operands;
    };
  }

  /** Returns the subscripts of a contraction or a reduction. */
  public static Subscripts subscripts(String name, List<Node> operands) {
    Node first = operands.get(0);
    Subscripts labels =
        switch (name) {
          case "einsum" -> einsum(operands);
          case "@", "*", "solve" -> matrixProduct(name, first, operands.get(1));
          case "dot" -> dot(first, operands.get(1));
          case "outer" ->
              new Subscripts(
                  List.of(vector(name, first, ROW, 0), vector(name, operands.get(1), COLUMN, 1)),
                  List.of(ROW, COLUMN));
          case "transpose" -> transpose(first);
          case "trace" -> trace(first);
          default -> reduction(name, operands);
        };
    return labels.normalised();
  }

  /** Returns the subscripts of the elementwise product of operands that broadcast. */
  private static Subscripts elementwise(List<Node> operands) {
    int rank = operands.stream().mapToInt(node -> node.type().rank()).max().orElse(0);
    return new Subscripts(
        operands.stream().map(node -> range(rank - node.type().rank(), rank)).toList(),
        range(0, rank));
  }

  static Type type(Agreement agreement, List<Node> operands) {
    String name = agreement.operator();
    List<Node> factors = factors(name, operands);
    Operands.requireValues(name, factors);
    return Shapes.of(
        switch (name) {
          case "transpose" -> factors.get(0).element();
          case "mean" -> Operands.inexact(factors);
          default -> Operands.arithmetic(factors);
        },
        shape(agreement, operands),
        !name.equals("einsum") && factors.stream().anyMatch(Operands::isMatrix));
  }

  static List<Dimension> shape(Agreement agreement, List<Node> operands) {
    String name = agreement.operator();
    Subscripts subscripts = subscripts(name, operands);
    List<Node> factors = factors(name, operands);
    Map<Integer, Side> sides = new HashMap<>();
    for (int i = 0; i < factors.size(); i++) {
      List<Integer> term = subscripts.inputs().get(i);
      for (int axis = 0; axis < term.size(); axis++) {
        int label = term.get(axis);
        Side side = Side.of(factors.get(i), axis);
        if (term.indexOf(label) < axis) {
          agreement.equal(Side.of(factors.get(i), term.indexOf(label)), side);
        }
        if (name.equals("einsum") || subscripts.output().contains(label)) {
          sides.merge(label, side, agreement::broadcast);
        } else {
          sides.merge(label, side, agreement::equal);
        }
      }
    }
    return subscripts.output().stream()
        .map(label -> Objects.requireNonNull(sides.get(label)).size())
        .toList();
  }

  private static Subscripts einsum(List<Node> operands) {
    if (operands.get(0).kind() != Node.Kind.TEXT) {
      throw Operands.typeError("einsum takes its subscripts first, as in einsum('ij,j->i', A, v)");
    }
    return EinsumText.parse(operands.get(0).name()).resolve(factors("einsum", operands));
  }

  private static Subscripts matrixProduct(String name, Node left, Node right) {
    int stacked = Math.max(0, Math.max(left.type().rank(), right.type().rank()) - 2);
    List<Integer> output = range(0, stacked);
    List<List<Integer>> inputs = new ArrayList<>();
    for (Node factor : List.of(left, right)) {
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

  private static Subscripts dot(Node left, Node right) {
    int leftRank = left.type().rank();
    int rightRank = right.type().rank();
    if (leftRank == 0 || rightRank == 0) {
      // Two undeclared names would be multiplied element by element, which NumPy's dot is not.
      if (leftRank == rightRank && left.kind() == Node.Kind.PARAMETER) {
        throw Operands.needs("dot", "a vector or a matrix", left);
      }
      return elementwise(List.of(left, right));
    }
    if (Operands.vectorAxis(left) >= 0 && Operands.vectorAxis(right) >= 0) {
      return new Subscripts(
          List.of(vector("dot", left, INNER, 0), vector("dot", right, INNER, 1)), List.of());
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

  private static Subscripts transpose(Node array) {
    List<Integer> reversed = range(0, array.type().rank());
    Collections.reverse(reversed);
    return new Subscripts(List.of(range(0, array.type().rank())), reversed);
  }

  private static Subscripts trace(Node matrix) {
    int rank = matrix.type().rank();
    if (rank < 2) {
      throw Operands.needs("trace", "a square matrix", matrix);
    }
    List<Integer> term = range(0, rank);
    term.set(1, 0);
    return new Subscripts(List.of(term), range(2, rank));
  }

  private static Subscripts reduction(String name, List<Node> operands) {
    Node array = operands.get(0);
    int rank = array.type().rank();
    if (rank == 0 && array.kind() == Node.Kind.PARAMETER) {
      throw Operands.needs(name, "an array", array);
    }
    List<Integer> kept = new ArrayList<>();
    if (operands.size() > 1) {
      long axis =
          Operands.integer(operands.get(1))
              .orElseThrow(
                  () -> Operands.typeError("the axis of '" + name + "' is a constant integer"));
      if (axis < -rank || axis >= rank) {
        throw Operands.needs(name, "an array that has an axis " + axis, array);
      }
      kept = range(0, rank);
      kept.remove(Math.floorMod(axis, rank));
    }
    return new Subscripts(List.of(range(0, rank)), kept);
  }

  private static List<Integer> range(int from, int to) {
    return new ArrayList<>(IntStream.range(from, to).boxed().toList());
  }
}
