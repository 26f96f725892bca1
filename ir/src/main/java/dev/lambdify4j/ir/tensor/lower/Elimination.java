package dev.lambdify4j.ir.tensor.lower;

import static dev.lambdify4j.ir.function.DerivativeAids.DETACHED;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.tensor.indexed.ScalarBuilder;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Gaussian elimination with partial pivoting as straight-line code: rows swap by selects. */
final class Elimination {

  /** Each derivative after the first multiplies rounding errors by the entries over a pivot. */
  private static final double LARGEST_OVER_PIVOT = 16;

  private final ScalarBuilder scalars;
  private final Node[][] rows;
  private final int order;
  private final Node zero;
  private final Node one;
  private Node sign;

  /** Takes rows that hold the matrix and then any right sides, and a value of their type. */
  Elimination(ScalarBuilder scalars, Node[][] rows, Node like) {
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
   * @param derivatives up to which order its derivatives must be right, at a singular matrix too
   */
  Node determinant(int derivatives) {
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
    if (derivatives > 0 && order == 3) {
      // Cofactors this small are as accurate as the entries allow, so only the value needs pivots.
      Node polynomial = byMinors(given, one, order);
      Node change = scalars.call("-", polynomial, scalars.call(DETACHED, polynomial));
      result = scalars.plus(scalars.call(DETACHED, result), change);
    } else if (derivatives > 0) {
      Node smooth = new Elimination(scalars, given, zero).smoothDeterminant(derivatives);
      result = scalars.where(dividesSafely(given, pivots, result, derivatives), result, smooth);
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
   * @param detached whether derivatives take the multiples as constants. The cleared entries then
   *     have derivatives, and stay in their rows
   */
  private Node eliminate(int column, boolean detached) {
    Node[] top = rows[column];
    for (int i = column + 1; i < order; i++) {
      Node swap = scalars.call(">", magnitude(rows[i][column]), magnitude(top[column]));
      sign = scalars.where(swap, scalars.call("neg", sign), sign);
      for (int j = detached ? 0 : column; j < top.length; j++) {
        Node upper = top[j];
        top[j] = scalars.where(swap, rows[i][j], upper);
        rows[i][j] = scalars.where(swap, upper, rows[i][j]);
      }
    }
    Node divisor = scalars.where(scalars.isZero(top[column]), one, top[column]);
    for (int i = column + 1; i < order; i++) {
      Node factor = scalars.call("/", rows[i][column], divisor);
      factor = detached ? scalars.call(DETACHED, factor) : factor;
      for (int j = detached ? 0 : column + 1; j < top.length; j++) {
        rows[i][j] = scalars.call("-", rows[i][j], scalars.times(factor, top[j]));
      }
      if (detached) {
        // Exactly 0, where rounding has left a little.
        rows[i][column] =
            scalars.call("-", rows[i][column], scalars.call(DETACHED, rows[i][column]));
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
  private Node dividesSafely(Node[][] given, Node[] pivots, Node determinant, int derivatives) {
    Node largest =
        extreme("Max", Stream.concat(Stream.of(one), Stream.of(given).flatMap(Stream::of)));
    boolean single = zero.element() == ElementType.F32;
    double ratio = derivatives > 1 ? LARGEST_OVER_PIVOT : single ? 0x1p10 : 0x1p30;
    Node bound = scalars.times(extreme("Min", Stream.of(pivots)), scalars.like(largest, ratio));
    Node range = scalars.like(largest, single ? 0x1p60 : 0x1p500);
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
  private Node smoothDeterminant(int derivatives) {
    for (int column = 0; column < order - 1; column++) {
      eliminate(column, true);
    }
    return byMinors(rows, sign, derivatives);
  }

  /** A minor, and the fewest entries from below the diagonal that any of its terms has. */
  private record Minor(Node value, int below) {}

  /**
   * Expands by minors, without the terms that have more than so many entries from below the
   * diagonal. In a triangle those entries are 0, so such terms reach only derivatives of a higher
   * order.
   */
  private Node byMinors(Node[][] matrix, Node factor, int mostBelow) {
    // For each set of columns, the minor that they have in as many of the first rows.
    Map<Long, Minor> minors = Map.of(0L, new Minor(factor, 0));
    for (int row = 0; row < order; row++) {
      Map<Long, Minor> next = new TreeMap<>();
      for (Map.Entry<Long, Minor> known : minors.entrySet()) {
        for (int j = 0; j < order; j++) {
          long columns = known.getKey() | 1L << j;
          int below = known.getValue().below() + (j < row ? 1 : 0);
          // Each column that the rows so far have passed over must come from below the diagonal.
          if (columns != known.getKey()
              && below + Long.bitCount(columns >>> (row + 1)) <= mostBelow) {
            Node term = scalars.times(matrix[row][j], known.getValue().value());
            boolean odd = Long.bitCount(known.getKey() >>> j) % 2 == 1;
            next.merge(
                columns,
                new Minor(odd ? scalars.call("neg", term) : term, below),
                (a, b) ->
                    new Minor(scalars.plus(a.value(), b.value()), Math.min(a.below(), b.below())));
          }
        }
      }
      minors = next;
    }
    return minors.values().iterator().next().value();
  }
}
