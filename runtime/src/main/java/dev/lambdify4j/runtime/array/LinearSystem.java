package dev.lambdify4j.runtime.array;

import static dev.lambdify4j.runtime.AccumulatingLoops.GROUP;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.runtime.AccumulatingLoops;
import dev.lambdify4j.runtime.Crew;
import dev.lambdify4j.runtime.ProductTask;
import java.util.Arrays;

/**
 * LU factorisation with partial pivoting, of a matrix beside its right sides. The multipliers and
 * the solutions are stored negated, so that nearly all the work is adding matrix products.
 *
 * <p>Each entry takes its terms in turn. So no result depends on how the columns are shared among
 * threads, and two equal rows cancel exactly.
 */
final class LinearSystem {
  /** This many columns are factorised before the others take their multiples. */
  private static final int PANEL = 64;

  /** A band of fewer multiplications than this is done before another thread has woken. */
  private static final double LEAST_BAND_WORK = 1 << 20;

  private static final int BANDS_FOR_A_THREAD = 3;

  /** A complex factor is rewritten as a real one in blocks of a panel by this many columns. */
  private static final int EXPANDED_COLUMNS = 120;

  private final Workspace space;
  private final int order;
  private final int sides;
  private final Elimination matrix;
  private final long[] pivots;
  private final boolean fused;
  private final Worker own;
  private final Crew<Worker> crew;

  LinearSystem(Workspace space, int order, int sides, boolean complex) {
    this.space = space;
    this.order = order;
    this.sides = sides;
    // An odd number of cache lines to a row spreads a column over the whole cache.
    long stride = (padded(order) + padded(sides)) * (complex ? 2 : 1) | GROUP;
    // A length beyond an int is refused when it is allocated.
    double[] entries = doubles((int) Math.min((double) stride * order, Integer.MAX_VALUE));
    matrix = new Elimination(entries, order, (int) stride, complex);
    pivots = (long[]) MatrixStack.scratchOf(space).apply(ElementType.I64, order).array();
    fused = space.context().accumulatesProducts();
    own = new Worker();
    crew = new Crew<>(space.context().workers(), own, Worker::new);
  }

  private double[] doubles(int length) {
    return (double[]) MatrixStack.scratchOf(space).apply(ElementType.F64, length).array();
  }

  /** Rounds a number of columns up to whole groups, which is what products work on. */
  private static long padded(long columns) {
    return (columns + GROUP - 1) & -GROUP;
  }

  Elimination matrix() {
    return matrix;
  }

  /** Returns the column of the first right side. */
  int firstSide() {
    return (int) padded(order);
  }

  /** Clears the columns that only fill groups, since stale subnormal numbers would be slow. */
  void clearPadding() {
    for (int i = 0; i < order && (order % GROUP != 0 || sides % GROUP != 0); i++) {
      Arrays.fill(matrix.entries(), matrix.address(i, order), matrix.address(i, firstSide()), 0);
      int end = firstSide() + (int) padded(sides);
      Arrays.fill(
          matrix.entries(), matrix.address(i, firstSide() + sides), matrix.address(i, end), 0);
    }
  }

  /** Writes the parts of the determinant. */
  void determinant(double[] parts, boolean shared) {
    factorise(shared);
    boolean oddSwaps = false;
    for (int k = 0; k < order; k++) {
      oddSwaps ^= pivots[k] != k;
    }
    matrix.diagonalProduct(oddSwaps, parts);
  }

  /** Replaces the right sides by the negated solutions. */
  void solve(boolean shared) {
    factorise(shared);
    int bands = bands(shared, sides, order / 2.0 * order);
    if (bands == 1) {
      own.substituteBack(0, order, firstSide(), sides);
      return;
    }
    crew.run(
        bands,
        space.control(),
        (worker, band) -> {
          int start = edge(sides, band, bands);
          worker.substituteBack(
              0, order, firstSide() + start, edge(sides, band + 1, bands) - start);
        });
  }

  private void factorise(boolean shared) {
    own.factorise(0, 0, Math.min(PANEL, order));
    for (int top = 0; top < order; top += PANEL) {
      int depth = Math.min(PANEL, order - top);
      int first = Math.min(top + 2 * PANEL, firstSide());
      int count = firstSide() + sides - first;
      int bands = bands(shared, count, (double) depth * (order - top));
      if (!shared || (double) count * depth * (order - top) < LEAST_BAND_WORK) {
        own.applyPanel(top, depth, first, count);
        own.advance(top, depth);
      } else {
        share(top, depth, first, count, bands);
      }
    }
  }

  /** One thread factorises the next panel, while the others apply this one to the rest. */
  private void share(int top, int depth, int first, int count, int bands) {
    crew.run(
        bands + 1,
        space.control(),
        (worker, task) -> {
          if (task == 0) {
            worker.advance(top, depth);
          } else {
            int start = edge(count, task - 1, bands);
            worker.applyPanel(top, depth, first + start, edge(count, task, bands) - start);
          }
        });
  }

  private int bands(boolean shared, int columns, double workInColumn) {
    double most = Math.min(2.0 * columns / PANEL, columns * workInColumn / LEAST_BAND_WORK);
    return shared
        ? (int) Math.max(1, Math.min(most, BANDS_FOR_A_THREAD * (double) crew.threads()))
        : 1;
  }

  /** Returns where a band starts. Bands are pairs of groups, which suits the widest vectors. */
  private static int edge(int columns, int band, int bands) {
    return band == bands ? columns : (int) ((long) columns * band / bands) & -(2 * GROUP);
  }

  /** One thread's part of the work. */
  private final class Worker {
    private final ProductTask task =
        space.context().accumulation(space.control(), MatrixStack.scratchOf(space));
    private final int expandedStride =
        2 * (int) Math.min(EXPANDED_COLUMNS, padded(order) + padded(sides));
    private final double[] right =
        matrix.parts() == 1
            ? matrix.entries()
            : doubles(2 * Math.min(PANEL, order) * expandedStride);

    Worker() {
      task.left().over(matrix.entries(), matrix.stride(), 1);
      task.right().over(right, matrix.parts() == 1 ? matrix.stride() : expandedStride, 1);
      task.result().over(matrix.entries(), matrix.stride(), 1);
    }

    /** Applies a panel to the next one, and factorises that. */
    void advance(int top, int depth) {
      int next = top + depth;
      int count = Math.min(PANEL, order - next);
      if (count > 0) {
        applyPanel(top, depth, next, count);
        factorise(next, next, count);
      }
    }

    /** Factorises some columns of a panel. Rows are swapped only within the panel. */
    void factorise(int panel, int first, int count) {
      if (count > GROUP) {
        int half = (int) padded(count / 2);
        factorise(panel, first, half);
        eliminate(first, half, first + half, count - half);
        factorise(panel, first + half, count - half);
        return;
      }
      for (int k = first; k < first + count; k++) {
        int pivot = matrix.largestBelow(k);
        pivots[k] = pivot;
        matrix.swapRows(k, pivot, panel, Math.min(PANEL, order - panel));
        matrix.eliminate(k, first + count - k - 1);
      }
    }

    void applyPanel(int top, int depth, int column, int count) {
      if (count > 0) {
        for (int k = top; k < top + depth; k++) {
          matrix.swapRows(k, (int) pivots[k], column, count);
        }
        eliminate(top, depth, column, count);
      }
    }

    /** Adds multiples of some pivot rows to all rows below them, within some columns. */
    private void eliminate(int top, int depth, int column, int count) {
      substituteForward(top, depth, column, count);
      addProduct(top + depth, order - top - depth, top, depth, column, count);
    }

    private void substituteForward(int top, int depth, int column, int count) {
      if (depth > GROUP) {
        int half = (int) padded(depth / 2);
        substituteForward(top, half, column, count);
        addProduct(top + half, depth - half, top, half, column, count);
        substituteForward(top + half, depth - half, column, count);
        return;
      }
      for (int i = 1; i < depth; i++) {
        addProduct(top + i, 1, top, i, column, count);
      }
    }

    void substituteBack(int top, int depth, int column, int count) {
      if (depth > GROUP) {
        int half = (int) padded(depth / 2);
        substituteBack(top + half, depth - half, column, count);
        addProduct(top, half, top + half, depth - half, column, count);
        substituteBack(top, half, column, count);
        return;
      }
      for (int i = top + depth - 1; i >= top; i--) {
        addProduct(i, 1, i + 1, top + depth - i - 1, column, count);
        matrix.divideRow(i, column, count);
      }
    }

    /** Adds entry (i, k) times row k to row i, for some i and k, and within some columns. */
    private void addProduct(int i, int rows, int k, int depth, int column, int count) {
      int width = (int) padded(count);
      if (rows == 0 || depth == 0) {
        return;
      }
      if (matrix.parts() == 1) {
        addReal(
            matrix.address(i, k),
            matrix.address(k, column),
            matrix.address(i, column),
            rows,
            depth,
            width);
        return;
      }
      for (int j = column; j < column + width; j += EXPANDED_COLUMNS) {
        int columns = Math.min(EXPANDED_COLUMNS, column + width - j);
        for (int first = k; first < k + depth; first += PANEL) {
          int terms = Math.min(PANEL, k + depth - first);
          matrix.expand(first, terms, j, columns, right, expandedStride);
          addReal(matrix.address(i, first), 0, matrix.address(i, j), rows, 2 * terms, 2 * columns);
        }
      }
    }

    private void addReal(int leftAt, int rightAt, int resultAt, int rows, int depth, int columns) {
      if (rows == 1) {
        double[] entries = matrix.entries();
        AccumulatingLoops.addRows(
            entries,
            leftAt,
            depth,
            right,
            rightAt,
            task.right().rowStride(),
            entries,
            resultAt,
            columns,
            fused);
        return;
      }
      task.left().place(leftAt, rows, depth);
      task.right().place(rightAt, depth, columns);
      task.result().place(resultAt, rows, columns);
      task.run();
    }
  }
}
