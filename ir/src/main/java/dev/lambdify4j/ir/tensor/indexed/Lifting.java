package dev.lambdify4j.ir.tensor.indexed;

import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.AT;
import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.EXTENT;

import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.function.Binder;
import dev.lambdify4j.ir.function.Combiner;
import dev.lambdify4j.ir.function.Conversions;
import dev.lambdify4j.ir.function.Series;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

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

  /**
   * Returns a series as a reduction, given bounds that are guarded already.
   *
   * @param shifts whether subscripts that move with the index may become views, which a call must
   *     check
   */
  Node lift(Node series, Node lower, Node upper, Node guard, boolean shifts) {
    Combiner combiner = Binder.of(series).combiner();
    Node from = Series.integerBound(graph, series, lower);
    Node to = Series.integerBound(graph, series, upper);
    Optional<Linear> origin = shifts ? originOf(from, to) : Optional.empty();
    Node first = origin.map(start -> start.toNode(index)).orElse(from);
    Node guarded =
        guard.isConstant() && guard.longValue() != 0
            ? count(first, to)
            : scalars.where(guard, count(first, to), graph.i64(0));
    Node count = ArrayDifferentiation.expand(index, List.of(guarded)).get(0);
    hazards.clear(from);
    hazards.clear(count);
    Node axis = index.axes().counted(count);
    Node position = scalars.plus(first, axis);
    Node counter = Conversions.inPlaceOf(graph, position, series.operand(1));
    Node body = origin.isEmpty() ? series.operand(0) : withViews(series, origin.get(), axis);
    Node term =
        scalars.cast(
            Nodes.substitute(graph, List.of(body), Map.of(series.operand(1), counter)).get(0),
            series.element());
    Node skipped = scalars.like(series, combiner.identity().orElseThrow());
    if (origin.isPresent() && !index.axes().along(from).isEmpty()) {
      term = scalars.where(scalars.call("<=", from, position), term, skipped);
    }
    if (varies(count)) {
      term = scalars.where(scalars.call("<", axis, count), term, skipped);
    }
    Node total = index.reduce(combiner, term, List.of(axis));
    Node result = Conversions.inPlaceOf(graph, total, series);
    hazards.learn(List.of(result));
    return result;
  }

  /**
   * Tells whether a count may differ within one call, so that some ranges are shorter than the
   * axis.
   */
  private boolean varies(Node count) {
    return !index.axes().free(count).isEmpty()
        || Nodes.reachable(List.of(count)).stream()
            .anyMatch(node -> node.kind() == Node.Kind.PARAMETER);
  }

  /**
   * Returns one first index for all elements, if the sizes give it. A triangle such as {@code (j, i
   * + 1, n - 1)} starts where its longest row does.
   */
  private Optional<Linear> originOf(Node from, Node to) {
    Axes axes = index.axes();
    return Linear.of(from, axes)
        .filter(
            start ->
                start.variables().isEmpty()
                    || (axes.free(to).isEmpty()
                        && start.variables().entrySet().stream()
                            .allMatch(term -> axes.isAxis(term.getKey()) && term.getValue() > 0)))
        .map(Linear::atOrigin);
  }

  /**
   * Returns a series' term, with each subscript such as {@code i + 1} as a position along the axis.
   */
  private Node withViews(Node series, Linear origin, Node axis) {
    Node counter = series.operand(1);
    Nodes.Rule rule =
        (node, operands) -> {
          Form form = Form.of(node);
          if (!form.is(AT) || !index.axes().free(node).contains(counter)) {
            return graph.rebuild(node, operands);
          }
          List<Node> positions =
              operands.stream()
                  .skip(1)
                  .map(position -> shifted(position, counter, origin, axis))
                  .toList();
          return index.at(operands.get(0), form.bound(), positions);
        };
    return Nodes.rewrite(List.of(series.operand(0)), rule).get(0);
  }

  /**
   * Replaces a position that {@link Subscripting} checks, whose operands hold the subscript and the
   * size.
   */
  private Node shifted(Node position, Node counter, Linear origin, Node axis) {
    if (position.kind() != Node.Kind.CHECK) {
      return position;
    }
    Linear subscript = Linear.of(position.operand(2), index.axes()).orElse(null);
    Node size = position.operand(3);
    Dimension whole =
        size.isConstant()
            ? new Dimension.Fixed((int) size.longValue())
            : Form.of(size).is(EXTENT) ? index.axes().size(Form.of(size).bound().get(0)) : null;
    if (subscript == null
        || whole == null
        || !subscript.variables().keySet().equals(Set.of(counter))) {
      return position;
    }
    long step = subscript.variables().values().iterator().next();
    Affine.Shifted window =
        new Affine.Shifted(whole, subscript.atOrigin().plus(step, origin), step);
    index.axes().windowsOf(axis).add(window);
    return index.affine(window, axis);
  }

  /** Counts an inclusive range. A count that would wrap is the greatest i64. */
  private Node count(Node from, Node to) {
    Node terms = scalars.plus(scalars.call("-", to, from), graph.i64(1));
    Node unwrapped =
        scalars.where(scalars.call(">", terms, graph.i64(0)), terms, graph.i64(Long.MAX_VALUE));
    return scalars.where(scalars.call("<", to, from), graph.i64(0), unwrapped);
  }
}
