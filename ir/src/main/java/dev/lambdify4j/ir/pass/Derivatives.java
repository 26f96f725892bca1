package dev.lambdify4j.ir.pass;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.Operator;
import dev.lambdify4j.ir.function.Binder;
import dev.lambdify4j.ir.function.DerivativeOperator;
import dev.lambdify4j.ir.function.Term;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Exact derivatives of scalar-level nodes with respect to real or complex parameters or marks. Each
 * has the type that {@code diff} would give it. A branch that is not taken, or a term without the
 * variable, adds neither a NaN nor an effect.
 */
public final class Derivatives {
  private Derivatives() {}

  /** Differentiates several functions in one variable, at a small multiple of their cost. */
  public static List<Node> forward(Graph graph, List<Node> functions, Node variable) {
    List<Node> all = expanded(graph, List.of(variable), functions);
    ForwardMode mode = new ForwardMode(graph, all.get(0));
    return all.stream().skip(1).map(function -> mode.derivative(function, 1)).toList();
  }

  /**
   * Differentiates one function in several variables, at a small multiple of its cost. Complex
   * variables and complex series cost that much for each variable.
   */
  public static List<Node> gradient(Graph graph, Node function, List<Node> variables) {
    List<Node> all = expanded(graph, List.of(function), variables);
    return gradientOfExpanded(graph, all.get(0), all.subList(1, all.size()));
  }

  private static List<Node> gradientOfExpanded(Graph graph, Node expanded, List<Node> variables) {
    ReverseMode mode = new ReverseMode(graph, variables);
    if (!mode.canDifferentiate(expanded)) {
      return variables.stream()
          .map(x -> new ForwardMode(graph, x).derivative(expanded, 1))
          .toList();
    }
    return byParts(graph, expanded, real -> realGradient(graph, mode, real, variables));
  }

  /**
   * Returns the nodes whose changes can change a node: its operands, and for an integral some more.
   */
  public static List<Node> causesOf(Node node) {
    return node.kind() == Node.Kind.APPLY && node.operator() == Binder.INTEGRAL
        ? Switch.withOperandsOfSwitches(node)
        : node.operands();
  }

  /** Applies a linear map of real functions to any function, part by part. */
  public static List<Node> byParts(Graph graph, Node function, Function<Node, List<Node>> ofReal) {
    if (function.element() != ElementType.C128) {
      return ofReal.apply(function);
    }
    Term whole = new Term(graph, function);
    List<Node> re = ofReal.apply(whole.call("re").node());
    List<Node> im = ofReal.apply(whole.call("im").node());
    Term unit = whole.imaginary(1);
    return IntStream.range(0, re.size())
        .mapToObj(i -> new Term(graph, re.get(i)).plus(unit.times(new Term(graph, im.get(i)))))
        .map(Term::node)
        .toList();
  }

  private static List<Node> realGradient(
      Graph graph, ReverseMode mode, Node function, List<Node> variables) {
    Map<Node, Change> changes = mode.gradient(function);
    return variables.stream()
        .map(x -> Change.settle(graph, changes.get(x), DerivativeOperator.elementOf(function, x)))
        .toList();
  }

  /** Joins two lists of nodes, with their series as loops and their inner derivatives taken. */
  private static List<Node> expanded(Graph graph, List<Node> first, List<Node> second) {
    List<Node> functions =
        new MissingBranches(graph).rewrite(Stream.concat(first.stream(), second.stream()).toList());
    Predicate<Operator> chosen =
        operator -> operator instanceof Binder || operator instanceof DerivativeOperator;
    if (Nodes.reachable(functions).stream().noneMatch(x -> Applications.applies(x, chosen))) {
      return functions;
    }
    Differentiation inner = new Differentiation(graph);
    return Nodes.rewrite(
        functions,
        Applications.replacing(
            graph,
            chosen,
            use -> Binder.isApplied(use) ? Binder.of(use).lower(graph, use) : inner.take(use)));
  }
}
