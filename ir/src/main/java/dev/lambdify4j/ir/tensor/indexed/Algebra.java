package dev.lambdify4j.ir.tensor.indexed;

import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.SOLVE;

import dev.lambdify4j.ir.Node;
import java.util.List;

/** The inverse and the powers of a square matrix. */
final class Algebra {
  private final IndexGraph index;

  Algebra(IndexGraph index) {
    this.index = index;
  }

  /** Returns the inverse of a matrix that lies along two axes, along the same two. */
  Node inverse(Node matrix, Node row, Node column) {
    Node equation = fresh(row);
    Node unknown = fresh(row);
    Node square = index.at(matrix, List.of(row, column), List.of(equation, unknown));
    Node solution =
        index
            .graph()
            .apply(
                Form.along(SOLVE, List.of(equation), List.of(unknown)),
                square,
                identity(matrix, equation, column));
    return index.at(solution, List.of(unknown), List.of(row));
  }

  /** Raises a matrix that lies along two axes to a power, by repeated squaring. */
  Node power(Node matrix, List<Node> along, long exponent) {
    Node square = exponent < 0 ? inverse(matrix, along.get(0), along.get(1)) : matrix;
    Node result = null;
    for (long bits = Math.abs(exponent); bits != 0; bits >>>= 1) {
      if ((bits & 1) != 0) {
        result = result == null ? square : product(result, square, along);
      }
      square = product(square, square, along);
    }
    return result == null ? identity(matrix, along.get(0), along.get(1)) : result;
  }

  Node transpose(Node matrix, List<Node> along) {
    return index.at(matrix, along, List.of(along.get(1), along.get(0)));
  }

  Node product(Node left, Node right, List<Node> along) {
    List<Node> inner = List.of(fresh(along.get(0)));
    return index.contract(
        List.of(
            index.at(left, along.subList(1, 2), inner),
            index.at(right, along.subList(0, 1), inner)),
        inner);
  }

  private Node identity(Node like, Node row, Node column) {
    return index.axes().isUnit(row)
        ? index.graph().constant(like.element(), 1)
        : index.cast(index.coincide(List.of(row), List.of(column)), like.element());
  }

  private Node fresh(Node like) {
    return index.axes().like(like);
  }
}
