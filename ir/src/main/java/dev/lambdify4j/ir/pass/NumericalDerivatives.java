package dev.lambdify4j.ir.pass;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Binding;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.function.Binder;
import dev.lambdify4j.ir.function.Conversions;
import dev.lambdify4j.ir.function.Root;
import dev.lambdify4j.ir.function.Term;
import dev.lambdify4j.ir.library.Folder;
import dev.lambdify4j.ir.library.Value;
import dev.lambdify4j.ir.numerics.LinearEquations;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The changes of integrals, infinite sums and roots. They follow from what these mean, and not from
 * the steps that find them, so each is as accurate as the value.
 */
final class NumericalDerivatives {
  private final Graph graph;
  private final Function<Node, @Nullable Change> changes;

  NumericalDerivatives(Graph graph, Function<Node, @Nullable Change> changes) {
    this.graph = graph;
    this.changes = changes;
  }

  @Nullable Change of(Node use) {
    if (use.operator() instanceof Root root) {
      return implicitly(root, use);
    }
    Change inside = changes.apply(use.operand(0));
    Change total = null;
    if (inside != null) {
      List<Node> operands = new ArrayList<>(use.operands());
      operands.set(0, inside.everywhere().node());
      total = whole(graph.rebuild(use, operands));
    }
    return use.operator() == Binder.INTEGRAL ? Change.sum(total, byMovingPoints(use)) : total;
  }

  /**
   * Leibniz's rule: what the limits, and the points where the integrand jumps, add as they move.
   */
  private @Nullable Change byMovingPoints(Node integral) {
    Node jumps = new Jumps(graph, integral, changes).change();
    Change total = jumps == null ? null : whole(jumps);
    for (int limit = 2; limit <= 3; limit++) {
      Change moves = changes.apply(integral.operand(limit));
      if (moves != null) {
        Node at = Conversions.to(graph, integral.operand(limit), ElementType.F64);
        Term value =
            new Term(
                    graph,
                    Binding.instantiate(
                            graph, List.of(integral.operand(0)), Map.of(integral.operand(1), at))
                        .get(0))
                .to(integral.element());
        total = Change.sum(total, moves.scaled((limit == 2 ? value.negated() : value)::times));
      }
    }
    return total;
  }

  /** The implicit function theorem: the unknowns change so that the residuals stay 0. */
  private @Nullable Change implicitly(Root root, Node use) {
    Binding parts = Binding.of(use);
    if (parts.body().stream().allMatch(residual -> changes.apply(residual) == null)) {
      return null;
    }
    List<Node> drifts = new ArrayList<>();
    for (Node residual : parts.body()) {
      Change change = changes.apply(residual);
      if (change != null && change.value().isComplex()) {
        throw new FormulaException(
            ErrorKind.TYPE,
            "'nsolve' has no derivative with respect to a complex variable; write that as x + I*y");
      }
      drifts.add(Change.settle(graph, change, ElementType.F64));
    }
    List<Node> solution =
        IntStream.range(0, root.order())
            .mapToObj(i -> graph.apply(new Root(i, root.order()), use.operands()))
            .toList();
    Value change =
        LinearEquations.solve(linearised(graph, parts, drifts, solution))
            .get(root.coordinate())
            .negated();
    // Where there is no root, a slope that does not depend on it must not look like an answer.
    return whole(change.wrap(use).isNan().select(change.wrap(use), change).node());
  }

  /** Returns at a point the rows of the Jacobian of a root's residuals, each with a right side. */
  static List<List<Value>> linearised(
      Graph graph, Binding root, List<Node> rightSides, List<Node> point) {
    List<Node> unknowns = root.variables();
    List<ForwardMode> modes =
        unknowns.stream().map(unknown -> new ForwardMode(graph, unknown)).toList();
    List<Node> entries = new ArrayList<>();
    Map<Node, Node> values = new HashMap<>();
    for (int i = 0; i < unknowns.size(); i++) {
      for (ForwardMode mode : modes) {
        entries.add(mode.derivative(root.body().get(i), 1));
      }
      entries.add(rightSides.get(i));
      values.put(unknowns.get(i), point.get(i));
    }
    Folder folder = new Folder(graph);
    List<Value> all =
        Binding.instantiate(graph, entries, values).stream()
            .map(entry -> new Value(folder, entry))
            .toList();
    int width = unknowns.size() + 1;
    return IntStream.range(0, unknowns.size())
        .mapToObj(i -> all.subList(i * width, (i + 1) * width))
        .toList();
  }

  private Change whole(Node value) {
    return new Change(new Term(graph, value), null, true);
  }
}
