package dev.lambdify4j.ir.pass;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Binding;
import dev.lambdify4j.ir.FreeVariables;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.function.Binder;
import dev.lambdify4j.ir.function.Root;
import dev.lambdify4j.ir.function.Term;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The part of an integral's change that comes from jumps of the integrand which move. The
 * derivative of {@code Heaviside(t - x)} is 0 wherever there is one, but that of its integral is
 * -1.
 *
 * <p>Each {@link Switch} that moves is looked for in every cell of a grid. Where it is found, it
 * adds the height of the jump times its speed.
 */
final class Jumps {
  private static final int CELLS = 1024;

  /** The grid of an infinite range reaches this far. */
  private static final double FARTHEST = 1e30;

  private final Graph graph;
  private final Node integral;
  private final Node variable;
  private final Function<Node, @Nullable Change> changes;
  private final Map<Switch, Term> speeds = new LinkedHashMap<>();
  private final Set<Switch> fixed = new LinkedHashSet<>();

  Jumps(Graph graph, Node integral, Function<Node, @Nullable Change> changes) {
    this.graph = graph;
    this.integral = integral;
    this.changes = changes;
    variable = integral.operand(1);
  }

  /** Returns the change, or null if no jump moves. */
  @Nullable Node change() {
    List<Node> nodes = Nodes.reachable(List.of(integral));
    FreeVariables free = new FreeVariables(nodes);
    for (Node node : Switch.in(integral)) {
      Switch found = Switch.of(graph, node);
      List<Node> inner =
          Nodes.without(
              List.copyOf(free.of(node)), Nodes.union(List.of(variable), free.of(integral)));
      Change moves = changes.apply(found.crossing().node());
      if (inner.isEmpty() && moves == null) {
        fixed.add(found);
      } else if (inner.isEmpty()) {
        Term slope =
            new Term(
                graph, new ForwardMode(graph, variable).derivative(found.crossing().node(), 1));
        speeds.put(found, Objects.requireNonNull(moves).everywhere().over(slope).negated());
      } else if (moves != null && !areIntegrated(inner, nodes)) {
        throw new FormulaException(
            ErrorKind.UNSUPPORTED,
            "this integral has no derivative here: a step or a comparison inside a series, a fold or a root moves with the variable; take the integral inside the series, or split it at the steps");
      }
    }
    return speeds.keySet().stream()
        .map(this::sumOver)
        .reduce(Term::plus)
        .map(Term::node)
        .orElse(null);
  }

  /** An inner integral turns a jump into a corner, and takes care of it in its own derivative. */
  private static boolean areIntegrated(List<Node> variables, List<Node> nodes) {
    return nodes.stream()
        .anyMatch(
            node ->
                node.kind() == Node.Kind.APPLY
                    && node.operator() == Binder.INTEGRAL
                    && variables.contains(node.operand(1)));
  }

  private Term sumOver(Switch moving) {
    Term cell = new Term(graph, graph.variable("cell", Type.literal(ElementType.I64)));
    Term start = gridPoint(cell);
    Term end = gridPoint(cell.plus(cell.number(1)));
    Term root =
        new Term(
            graph,
            Root.of(
                    graph,
                    List.of(moving.crossing().node()),
                    List.of(variable),
                    List.of(start.node(), end.node()))
                .get(0));
    Term width = end.call("-", start);
    Term gap =
        root.call("Abs")
            .plus(width.call("Abs"))
            .times(root.number(0x1p-42))
            .times(width.call("sign"));
    Term before = root.call("-", gap);
    Term after = root.plus(gap);
    Term integrand = new Term(graph, integral.operand(0)).to(integral.element());
    Term height = at(integrand, before).call("-", at(integrand, after));
    // Several switches may describe one jump. If one of them stands still, there is no derivative.
    Term sharers =
        speeds.keySet().stream()
            .map(each -> flips(each, before, after).to(ElementType.F64))
            .reduce(Term::plus)
            .orElseThrow();
    Term share =
        height
            .times(at(Objects.requireNonNull(speeds.get(moving)), root))
            .over(sharers.call("Max", root.number(1)));
    Term nan = root.number(Double.NaN);
    for (Switch still : fixed) {
      share = flips(still, before, after).select(nan, share);
    }
    Term term = flips(moving, start, end).select(share, root.number(0));
    if (moving.isPeriodic()) {
      Term steps = at(moving.level(), end).call("-", at(moving.level(), start)).call("Abs");
      term = steps.call("<", root.number(1)).select(term, nan);
    }
    Node sum =
        graph.apply(
            Binder.SUM, term.node(), cell.node(), graph.literal(0), graph.literal(CELLS - 1));
    return new Term(graph, Binder.SUM.lower(graph, sum));
  }

  /** The grid is even, or for an infinite range even in the inverse hyperbolic sine. */
  private Term gridPoint(Term number) {
    Term from = new Term(graph, integral.operand(2)).to(ElementType.F64);
    Term to = new Term(graph, integral.operand(3)).to(ElementType.F64);
    Term fraction = number.over(number.number(CELLS));
    BinaryOperator<Term> between = (a, b) -> a.plus(b.call("-", a).times(fraction));
    UnaryOperator<Term> squeezed =
        limit -> limit.call("clip", limit.number(-FARTHEST), limit.number(FARTHEST)).call("asinh");
    return to.call("-", from)
        .call("isfinite")
        .select(
            between.apply(from, to),
            between.apply(squeezed.apply(from), squeezed.apply(to)).call("sinh"));
  }

  private Term flips(Switch which, Term first, Term second) {
    Term isBelow = which.crossing().call("<", first.number(0));
    return at(isBelow, first).call("!=", at(isBelow, second));
  }

  private Term at(Term function, Term point) {
    return new Term(
        graph,
        Binding.instantiate(graph, List.of(function.node()), Map.of(variable, point.node()))
            .get(0));
  }
}
