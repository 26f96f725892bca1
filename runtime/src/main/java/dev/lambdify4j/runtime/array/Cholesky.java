package dev.lambdify4j.runtime.array;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.runtime.View;
import dev.lambdify4j.runtime.array.Tensor.Label;
import java.util.List;

/**
 * Factorises symmetric {@code f64} matrices. A pivot that is not positive gives NaN from there on.
 */
final class Cholesky {
  private static final int BETWEEN_CHECKPOINTS = 1 << 18;

  private Cholesky() {}

  /** Takes the labels of the rows and of the columns, and returns the lower factors. */
  static Tensor of(Tensor matrices, List<Label> square, Workspace space) {
    List<Label> labels = Tensor.joined(Tensor.without(matrices.labels(), square), square);
    View source = space.packed(matrices, labels);
    Tensor result = space.allocate(ElementType.F64, labels);
    double[] given = (double[]) source.array();
    double[] factor = (double[]) result.array();
    int order = square.get(0).extent();
    long work = 0;
    for (int row = 0; row < source.size(); row += order) {
      int i = row / order % order;
      for (int j = 0, above = row - i * order; j <= i; j++, above += order) {
        double rest = given[source.offset() + row + j] - dot(factor, row, above, j);
        factor[row + j] =
            j < i ? rest / factor[above + j] : rest > 0 ? Math.sqrt(rest) : Double.NaN;
      }
      work += 1 + (long) i * i;
      if (work > BETWEEN_CHECKPOINTS) {
        work = 0;
        space.control().checkpoint();
      }
    }
    return result;
  }

  /** Keeps four sums, so that no addition waits for the last. */
  private static double dot(double[] entries, int first, int second, int length) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int k = 0;
    for (; k < length - 3; k += 4) {
      a += entries[first + k] * entries[second + k];
      b += entries[first + k + 1] * entries[second + k + 1];
      c += entries[first + k + 2] * entries[second + k + 2];
      d += entries[first + k + 3] * entries[second + k + 3];
    }
    for (; k < length; k++) {
      a += entries[first + k] * entries[second + k];
    }
    return (a + b) + (c + d);
  }
}
