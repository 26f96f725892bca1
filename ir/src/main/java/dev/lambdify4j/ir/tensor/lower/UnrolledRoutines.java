package dev.lambdify4j.ir.tensor.lower;

import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.function.Combiner;
import dev.lambdify4j.ir.tensor.indexed.IndexGraph;
import dev.lambdify4j.ir.tensor.indexed.ScalarBuilder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Running totals, sorting and Cholesky's method as scalar arithmetic without branches. */
final class UnrolledRoutines {
  private final Graph graph;
  private final ScalarBuilder scalars;

  UnrolledRoutines(IndexGraph index) {
    graph = index.graph();
    scalars = index.scalars();
  }

  List<Node> accumulate(Combiner combiner, List<Node> terms) {
    List<Node> totals = new ArrayList<>(terms);
    for (int i = 1; i < totals.size(); i++) {
      Node before = totals.get(i - 1);
      Node term = totals.get(i);

      totals.set(
          i,
          switch (combiner) {
            case SUM, PRODUCT -> scalars.call(combiner.function(), before, term);
            case MIN -> latest("<=", term, before);
            case MAX -> latest(">=", term, before);
          });
    }
    return totals;
  }

  /** Unlike Min and Max, this gives a tie's derivative to the later term, as a staged plan does. */
  private Node latest(String wins, Node term, Node before) {
    Node takes = scalars.call("|", scalars.call(wins, term, before), scalars.call("isnan", term));
    return scalars.where(takes, term, before);
  }

  /** Counts the entries that come before each, which is where it belongs. */
  List<Node> argsort(List<Node> entries) {
    List<Node> order = new ArrayList<>(Collections.nCopies(entries.size(), graph.i64(0)));
    for (int i = 1; i < entries.size(); i++) {
      List<Node> earlier = new ArrayList<>();
      for (int j = 0; j < entries.size(); j++) {
        Node swapped = precedes(entries.get(Math.max(i, j)), entries.get(Math.min(i, j)));
        if (j != i) {
          earlier.add(j < i ? scalars.call("not", swapped) : swapped);
        }
      }
      Node rank = count(earlier);
      for (int place = 0; place < entries.size(); place++) {
        Node belongs = scalars.call("==", rank, graph.i64(place));
        order.set(place, scalars.where(belongs, graph.i64(i), order.get(place)));
      }
    }
    return order;
  }

  /** NaN comes last. */
  private Node precedes(Node first, Node second) {
    Node onlySecond =
        scalars.call(">", scalars.call("isnan", second), scalars.call("isnan", first));
    return scalars.call("|", scalars.call("<", first, second), onlySecond);
  }

  private Node count(List<Node> truths) {
    return truths.stream().reduce(graph.i64(0), scalars::plus);
  }

  /** Takes a matrix row by row. A pivot that is not positive gives NaN from there on. */
  List<Node> cholesky(List<Node> matrix, int order) {
    List<Node> factor = new ArrayList<>(Collections.nCopies(matrix.size(), graph.f64(0)));
    for (int i = 0; i < order; i++) {
      for (int j = 0; j <= i; j++) {
        Node rest = matrix.get(i * order + j);
        for (int k = 0; k < j; k++) {
          Node known = scalars.times(factor.get(i * order + k), factor.get(j * order + k));
          rest = scalars.call("-", rest, known);
        }
        factor.set(
            i * order + j,
            j < i
                ? scalars.call("/", rest, factor.get(j * order + j))
                : scalars.call(
                    "sqrt", scalars.where(scalars.isZero(rest), graph.f64(Double.NaN), rest)));
      }
    }
    return factor;
  }
}
