package dev.lambdify4j.ir.tensor.indexed;

import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.function.Binder;
import dev.lambdify4j.ir.function.Combiner;
import dev.lambdify4j.ir.function.Conversions;
import dev.lambdify4j.ir.function.Series;
import java.util.List;
import java.util.Map;

/**
 * Turns the index of a series into an axis, so that each term may have arrays of its own. The axis
 * is as long as the longest range in the call, and shorter ranges skip the rest of it.
 */
final class Lifting {
  private final IndexGraph index;
  private final Graph graph;
  private final ScalarBuilder scalars;
  private final Hazards hazards;

  Lifting(IndexGraph index, Hazards hazards) {
    this.index = index;
    this.hazards = hazards;
    graph = index.graph();
    scalars = index.scalars();
  }

  /** Returns a series as a reduction, given bounds that are guarded already. */
  Node lift(Node series, Node lower, Node upper, Node guard) {
    Combiner combiner = Binder.of(series).combiner();
    Node from = Series.integerBound(graph, series, lower);
    Node guarded =
        scalars.where(guard, count(from, Series.integerBound(graph, series, upper)), graph.i64(0));
    Node count = ArrayDifferentiation.expand(index, List.of(guarded)).get(0);
    hazards.clear(from);
    hazards.clear(count);
    Node axis = index.axes().counted(count);
    Node counter = Conversions.inPlaceOf(graph, scalars.plus(from, axis), series.operand(1));
    Node term =
        Nodes.substitute(graph, List.of(series.operand(0)), Map.of(series.operand(1), counter))
            .get(0);

    Node masked =
        scalars.where(
            scalars.call("<", axis, count),
            scalars.cast(term, series.element()),
            scalars.like(series, combiner.identity().orElseThrow()));
    Node total = index.reduce(combiner, masked, List.of(axis));
    Node result = Conversions.inPlaceOf(graph, total, series);
    hazards.learn(List.of(result));
    return result;
  }

  /** Counts an inclusive range. A count that would wrap is the greatest i64. */
  private Node count(Node from, Node to) {
    Node terms = scalars.plus(scalars.call("-", to, from), graph.i64(1));
    Node unwrapped =
        scalars.where(scalars.call(">", terms, graph.i64(0)), terms, graph.i64(Long.MAX_VALUE));
    return scalars.where(scalars.call("<", to, from), graph.i64(0), unwrapped);
  }
}
