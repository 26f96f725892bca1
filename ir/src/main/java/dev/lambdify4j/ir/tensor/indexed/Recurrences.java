package dev.lambdify4j.ir.tensor.indexed;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Binding;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Limit;
import dev.lambdify4j.ir.LoopParts;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.function.Binder;
import dev.lambdify4j.ir.function.Fold;
import dev.lambdify4j.ir.function.Root;
import dev.lambdify4j.ir.function.Series;
import dev.lambdify4j.kernel.Operation;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Lowers the binders that have arrays of their own: folds, scans and systems of equations. A state
 * whose entries read one another becomes one variable for each entry. Any other is one variable,
 * and its loop runs once for each entry.
 *
 * <p>A scan is the fold whose last index moves along an axis. Every pass can treat it so, and only
 * a staged plan needs to know that each of these folds continues the one before.
 */
public final class Recurrences {
  private final IndexGraph index;
  private final Graph graph;
  private final UnaryOperator<Node> lowered;
  private final Set<Node> mixing = new HashSet<>();
  private final Map<Node, List<Node>> variables = new HashMap<>();

  Recurrences(IndexGraph index, Program source, UnaryOperator<Node> lowered) {
    this.index = index;
    this.lowered = lowered;
    graph = index.graph();
    source.nodes().stream().filter(Fold::mixesEntries).forEach(fold -> mixing.add(fold.operand(1)));
  }

  /**
   * Tells whether a program has a state that needs a variable for each of a named size's entries.
   */
  public static boolean needSizes(Program source) {
    for (Node node : source.nodes()) {
      if (Fold.mixesEntries(node) && !isFixed(node.operand(1))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isFixed(Node array) {
    return array.type().shape().stream().allMatch(Dimension.Fixed.class::isInstance);
  }

  /** Returns the axis along which a loop is a scan, if it is one. */
  public static Optional<Node> axisOf(Node node, Axes axes) {
    if (node.kind() != Node.Kind.LOOP) {
      return Optional.empty();
    }
    LoopParts loop = LoopParts.of(node);
    if (!loop.to().is(Operation.ADD)
        || !loop.to().operand(0).equals(loop.from())
        || loop.exit() != null) {
      return Optional.empty();
    }
    return Optional.of(loop.to().operand(1))
        .filter(axes::isAxis)
        .filter(
            axis ->
                node.operands().stream()
                    .allMatch(x -> x.equals(loop.to()) || !axes.free(x).contains(axis)))
        .filter(unused -> axes.isClosed(node));
  }

  static boolean lowers(Node node) {
    if (node.kind() == Node.Kind.VARIABLE) {
      return node.type().rank() > 0;
    }
    return Binder.isApplied(node)
        && node.type().rank() > 0
        && (Fold.isApplied(node) || Binder.of(node) == Binder.SYSTEM);
  }

  Node lower(Node node) {
    if (node.kind() == Node.Kind.VARIABLE) {
      return state(node);
    }
    return Binder.of(node) == Binder.SYSTEM ? system(node) : fold(node);
  }

  private Node state(Node state) {
    List<Node> own = axesOf(state);
    if (mixing.contains(state) && !isFixed(state)) {
      throw new FormulaException(
          ErrorKind.UNSUPPORTED,
          "the state '" + state.name() + "' needs a fixed shape here, not " + state.type().shape());
    }
    long count = 1;
    for (Node axis : mixing.contains(state) ? own : List.<Node>of()) {
      count *= index.fixedSize(axis);
      graph.limits().require(Limit.OPERATIONS, count);
    }
    List<Node> scalars =
        Stream.generate(() -> graph.variable(state.name(), Type.scalar(state.element())))
            .limit(Math.max(1, count))
            .toList();
    variables.put(state, scalars);
    return index.stack(own, scalars);
  }

  private Node fold(Node use) {
    Node state = use.operand(1);
    List<Node> scalars = variables.getOrDefault(state, List.of(state));
    Node first = Series.integerBound(graph, use, lowered.apply(use.operand(4)));
    Node last = Series.integerBound(graph, use, lowered.apply(use.operand(5)));
    if (Binder.of(use) == Binder.SCAN) {
      Node axis = axesOf(use).get(0);
      last = index.axes().isUnit(axis) ? first : graph.compute(Operation.ADD, first, axis);
    }
    List<Node> results =
        Fold.toLoop(
            graph,
            use,
            scalars,
            entries(use.operand(3), state, scalars.size()),
            entries(use.operand(0), state, scalars.size()),
            first,
            last);
    return index.stack(
        axesOf(state), results.stream().map(entry -> index.cast(entry, use.element())).toList());
  }

  /** Returns a value that broadcasts to the state as one expression for each of its variables. */
  private List<Node> entries(Node value, Node state, int count) {
    List<Node> own = axesOf(state);
    Node aligned =
        index.place(
            index.cast(lowered.apply(value), state.element()),
            value.type().shape(),
            own.subList(own.size() - value.type().rank(), own.size()));
    return count == 1 ? List.of(aligned) : entries(aligned, own, count);
  }

  private List<Node> entries(Node array, List<Node> own, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> index.at(array, own, index.positionsOfEntry(own, i)))
        .toList();
  }

  private Node system(Node use) {
    Binding parts = Binding.of(use);
    int order = parts.variables().size();
    Function<Node, List<Node>> split =
        vector -> entries(lowered.apply(vector), axesOf(vector), order);
    return index.stack(
        axesOf(use),
        Root.of(
            graph,
            split.apply(parts.body().get(0)),
            parts.variables(),
            split.apply(parts.outside().get(0))));
  }

  private List<Node> axesOf(Node array) {
    return index.axes().of(array.type().shape());
  }
}
