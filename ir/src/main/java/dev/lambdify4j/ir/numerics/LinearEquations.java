package dev.lambdify4j.ir.numerics;

import dev.lambdify4j.ir.library.Value;
import java.util.ArrayList;
import java.util.List;

/** Solves a few linear equations by elimination with partial pivoting, written out in full. */
public final class LinearEquations {
  private LinearEquations() {}

  /**
   * Takes the rows of the matrix, each followed by its right side. A singular one gives NaN or
   * infinities.
   */
  public static List<Value> solve(List<List<Value>> equations) {
    List<List<Value>> rows = new ArrayList<>(equations);
    int order = rows.size();
    for (int pivot = 0; pivot < order; pivot++) {
      for (int i = pivot + 1; i < order; i++) {
        List<Value> upper = rows.get(pivot);
        Value swaps = upper.get(0).abs().below(rows.get(i).get(0).abs());
        rows.set(pivot, Reals.choose(swaps, rows.get(i), upper));
        rows.set(i, Reals.choose(swaps, upper, rows.get(i)));
      }
      List<Value> upper = rows.get(pivot);
      for (int i = pivot + 1; i < order; i++) {
        Value factor = rows.get(i).get(0).over(upper.get(0));
        // A row loses its first entry as that is eliminated.
        rows.set(
            i,
            Reals.zip(
                rows.get(i).subList(1, upper.size()),
                upper.subList(1, upper.size()),
                (own, above) -> own.minus(factor.times(above))));
      }
    }
    List<Value> solution = new ArrayList<>();
    for (int i = order - 1; i >= 0; i--) {
      List<Value> row = rows.get(i);
      Value rest = row.get(row.size() - 1);
      for (int j = 0; j < solution.size(); j++) {
        rest = rest.minus(row.get(j + 1).times(solution.get(j)));
      }
      solution.add(0, rest.over(row.get(0)));
    }
    return solution;
  }
}
