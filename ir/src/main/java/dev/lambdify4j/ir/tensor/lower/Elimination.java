package dev.lambdify4j.ir.tensor.lower;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.tensor.indexed.Scalars;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;

/** Gaussian elimination with partial pivoting as straight-line code: rows swap by selects. */
final class Elimination {
  private static final String FROZEN = "(frozen)";

  /** Each derivative after the first multiplies rounding errors by the entries over a pivot. */
  private static final double LARGEST_OVER_PIVOT = 16;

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
    Node[][] given = Stream.of(rows).map(Node[]::clone).toArray(Node[][]::new);
    int last = order - 1;
    Node[] pivots = new Node[last - 1];
    Arrays.setAll(pivots, column -> eliminate(column, false));
    Node result =
        scalars.call(
            "-",
            scalars.times(rows[last - 1][last - 1], rows[last][last]),
            scalars.times(rows[last - 1][last], rows[last][last - 1]));
    if (order == 2) {
      return result;
    }
    result = scalars.times(Stream.of(pivots).reduce(sign, scalars::times), result);
    if (differentiated && order == 3) {
      // Cofactors this small are as accurate as the entries allow, so only the value needs pivots.
      Node polynomial = byMinors(given, one);
      Node change = scalars.call("-", polynomial, scalars.call(FROZEN, polynomial));
      result = scalars.plus(scalars.call(FROZEN, result), change);
    } else if (differentiated) {
      Node smooth = new Elimination(scalars, given, zero).smoothDeterminant();
      result = scalars.where(dividesSafely(given, pivots, result), result, smooth);
    }
    // Adding 0 keeps the determinant of a singular matrix from being -0.
    return scalars.plus(result, zero);
  }

  /** Returns the solution, as a row for each unknown. */
  Node[][] solve() {
    for (int column = 0; column < order; column++) {
      eliminate(column, false);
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

  /**
   * Clears a column below the diagonal, and returns the pivot.
   *
   * @param frozen whether derivatives take the multiples as constants. The cleared entries then
   *     have derivatives, and stay in their rows
   */
  private Node eliminate(int column, boolean frozen) {
    Node[] top = rows[column];
    for (int i = column + 1; i < order; i++) {
      Node swap = scalars.call(">", magnitude(rows[i][column]), magnitude(top[column]));
      sign = scalars.where(swap, scalars.call("neg", sign), sign);
      for (int j = frozen ? 0 : column; j < top.length; j++) {
        Node upper = top[j];
        top[j] = scalars.where(swap, rows[i][j], upper);
        rows[i][j] = scalars.where(swap, upper, rows[i][j]);
      }
    }
    Node divisor = scalars.where(scalars.isZero(top[column]), one, top[column]);
    for (int i = column + 1; i < order; i++) {
      Node factor = scalars.call("/", rows[i][column], divisor);
      factor = frozen ? scalars.call(FROZEN, factor) : factor;
      for (int j = frozen ? 0 : column + 1; j < top.length; j++) {
        rows[i][j] = scalars.call("-", rows[i][j], scalars.times(factor, top[j]));
      }
      if (frozen) {
        // Exactly 0, where rounding has left a little.
        rows[i][column] = scalars.call("-", rows[i][column], scalars.call(FROZEN, rows[i][column]));
      }
    }
    return top[column];
  }

  private Node magnitude(Node value) {
    return value.element() == ElementType.C128
        ? scalars.plus(magnitude(scalars.call("re", value)), magnitude(scalars.call("im", value)))
        : scalars.call("Abs", value);
  }

  /**
   * Tells whether the derivatives of plain elimination neither cancel nor overflow. A pivot must
   * not be small beside the entries, nor beside their changes, which are taken to be near 1.
   */
  private Node dividesSafely(Node[][] given, Node[] pivots, Node determinant) {
    Node largest =
        extreme("Max", Stream.concat(Stream.of(one), Stream.of(given).flatMap(Stream::of)));
    Node bound =
        scalars.times(extreme("Min", Stream.of(pivots)), scalars.like(largest, LARGEST_OVER_PIVOT));
    Node range = scalars.like(largest, zero.element() == ElementType.F32 ? 0x1p60 : 0x1p500);
    return scalars.call(
        "&", scalars.call("<", magnitude(determinant), range), scalars.call("<=", largest, bound));
  }

  private Node extreme(String which, Stream<Node> values) {
    return values.map(this::magnitude).reduce((a, b) -> scalars.call(which, a, b)).orElseThrow();
  }

  /**
   * Returns the determinant with no division for derivatives to pass through. Subtracting constant
   * multiples of rows changes none of them, and leaves a triangle, whose minors do not cancel.
   */
  private Node smoothDeterminant() {
    for (int column = 0; column < order - 1; column++) {
      eliminate(column, true);
    }
    return byMinors(rows, sign);
  }

  private Node byMinors(Node[][] matrix, Node factor) {
    // For each set of columns, the minor that they have in as many of the first rows.
    Node[] minors = new Node[1 << order];
    minors[0] = factor;
    for (int columns = 1; columns < minors.length; columns++) {
      Node[] row = matrix[Integer.bitCount(columns) - 1];
      Node minor = null;
      for (int rest = columns; rest != 0; rest &= rest - 1) {
        int j = Integer.numberOfTrailingZeros(rest);
        Node term = scalars.times(row[j], minors[columns - (1 << j)]);
        minor = minor == null ? term : scalars.call("-", term, minor);
      }
      minors[columns] = Objects.requireNonNull(minor);
    }
    return minors[minors.length - 1];
  }
}
