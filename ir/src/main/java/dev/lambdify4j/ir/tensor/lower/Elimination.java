package dev.lambdify4j.ir.tensor.lower;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.tensor.indexed.Scalars;
import java.util.Arrays;
import java.util.stream.Stream;

/** Gaussian elimination with partial pivoting as straight-line code: rows swap by selects. */
final class Elimination {
  private final Scalars scalars;
  private final Node[][] rows;
  private final int order;
  private final Node zero;
  private final Node one;
  private Node sign;

  /** Takes rows that hold the matrix and then any right sides, and a value of their type. */
  Elimination(Scalars scalars, Node[][] rows, Node like) {
    this.scalars = scalars;
    this.rows = Stream.of(rows).map(Node[]::clone).toArray(Node[][]::new);
    order = rows.length;
    zero = scalars.like(like, 0);
    one = scalars.like(like, 1);
    sign = one;
  }

  /**
   * Returns the determinant.
   *
   * @param differentiated whether its derivatives must be right at a singular matrix too
   */
  Node determinant(boolean differentiated) {
    if (order < 2) {
      return order == 0 ? one : rows[0][0];
    }
    Node polynomial = differentiated && order > 2 ? withoutDivision() : zero;
    int last = order - 1;
    Node[] pivots = new Node[last - 1];
    Arrays.setAll(pivots, this::eliminate);
    Node result =
        scalars.call(
            "-",
            scalars.times(rows[last - 1][last - 1], rows[last][last]),
            scalars.times(rows[last - 1][last], rows[last][last - 1]));
    if (order == 2) {
      return result;
    }
    result = scalars.times(Stream.of(pivots).reduce(sign, scalars::times), result);
    for (int i = 0; differentiated && i < pivots.length; i++) {
      result = scalars.where(scalars.isZero(pivots[i]), polynomial, result);
    }
    // Adding 0 keeps the determinant of a singular matrix from being -0.
    return scalars.plus(result, zero);
  }

  /** Returns the solution, as a row for each unknown. */
  Node[][] solve() {
    for (int column = 0; column < order; column++) {
      eliminate(column);
    }
    Node[][] solution = new Node[order][];
    for (int i = order - 1; i >= 0; i--) {
      solution[i] = Arrays.copyOfRange(rows[i], order, rows[i].length);
      for (int side = 0; side < solution[i].length; side++) {
        Node rest = solution[i][side];
        for (int j = i + 1; j < order; j++) {
          rest = scalars.call("-", rest, scalars.times(rows[i][j], solution[j][side]));
        }
        solution[i][side] = scalars.call("/", rest, rows[i][i]);
      }
    }
    return solution;
  }

  /** Clears a column below the diagonal, and returns the pivot. */
  private Node eliminate(int column) {
    Node[] top = rows[column];
    for (int i = column + 1; i < order; i++) {
      Node swap = scalars.call(">", magnitude(rows[i][column]), magnitude(top[column]));
      sign = scalars.where(swap, scalars.call("neg", sign), sign);
      for (int j = column; j < top.length; j++) {
        Node upper = top[j];
        top[j] = scalars.where(swap, rows[i][j], upper);
        rows[i][j] = scalars.where(swap, upper, rows[i][j]);
      }
    }
    Node divisor = scalars.where(scalars.isZero(top[column]), one, top[column]);
    for (int i = column + 1; i < order; i++) {
      Node factor = scalars.call("/", rows[i][column], divisor);
      for (int j = column + 1; j < top.length; j++) {
        rows[i][j] = scalars.call("-", rows[i][j], scalars.times(factor, top[j]));
      }
    }
    return top[column];
  }

  private Node magnitude(Node value) {
    return value.element() == ElementType.C128
        ? scalars.plus(magnitude(scalars.call("re", value)), magnitude(scalars.call("im", value)))
        : scalars.call("Abs", value);
  }

  /** Bird's algorithm, which only adds and multiplies, and so is smooth everywhere. */
  private Node withoutDivision() {
    Node[][] power = rows;
    for (int round = 1; round < order; round++) {
      Node[][] next = new Node[order][order];
      Node diagonal = zero;
      for (int i = order - 1; i >= 0; i--) {
        for (int j = i; j < order; j++) {
          next[i][j] = scalars.times(diagonal, rows[i][j]);
          for (int k = i + 1; k < order; k++) {
            next[i][j] = scalars.plus(next[i][j], scalars.times(power[i][k], rows[k][j]));
          }
        }
        diagonal = scalars.call("-", diagonal, power[i][i]);
      }
      power = next;
    }
    return order % 2 == 0 ? scalars.call("neg", power[0][0]) : power[0][0];
  }
}
