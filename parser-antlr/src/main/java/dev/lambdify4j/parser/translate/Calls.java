package dev.lambdify4j.parser.translate;

import static dev.lambdify4j.parser.syntax.Source.quote;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Limit;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Operator;
import dev.lambdify4j.ir.function.ScalarFunction;
import dev.lambdify4j.ir.tensor.ArrayOperator;
import dev.lambdify4j.parser.syntax.Source;
import dev.lambdify4j.parser.syntax.Syntax;
import dev.lambdify4j.parser.syntax.Syntax.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives each call of a function its operands: most have them as written, some a form of their own.
 */
final class Calls {
  /** What to translate for a call, and how to make its node from theirs. */
  record Translation(List<Syntax> operands, Function<List<Node>, Node> result) {}

  private final Names names;
  private final Source source;
  private final Graph graph;
  private final Map<Node, Set<Node>> independentOf = new HashMap<>();
  private final Set<Node> reductions = new HashSet<>();
  private @Nullable Shorthands shorthands;
  private @Nullable PrincipalValues principalValues;

  Calls(Names names, Graph graph) {
    this.names = names;
    this.graph = graph;
    source = names.source();
  }

  Node apply(String operator, List<Node> operands) {
    if (principalValues != null) {
      principalValues.requireVisibleVariables(operator, operands);
    }
    return graph.apply(names.vocabulary().table().get(operator), operands);
  }

  Translation plan(Syntax call) {
    String function = names.vocabulary().functionOf(call);
    List<Syntax> arguments = call.children();
    if (names.vocabulary().isUserFunction(function)) {
      if (Vocabulary.isMethod(call)) {
        throw typeError(call, "a registered function hides the method " + quote(function));
      }
      return plain(function, arguments);
    }
    if (names.vocabulary().isShorthand(function)) {
      if (shorthands == null) {
        shorthands = new Shorthands(names, graph);
      }
      return shorthands.plan(call, function);
    }
    if (!Vocabulary.isForm(function)
        && names.vocabulary().table().find(function).orElse(null) instanceof ScalarFunction scalar
        && scalar.tuples() > 0) {
      return withTuples(call, scalar);
    }
    return switch (function) {
      case "Piecewise" -> new Conditionals(source, graph).pairs(call);
      case "piecewise" -> new Conditionals(source, graph).flat(call);
      case "select" -> new Conditionals(source, graph).select(call);
      case "principal" -> principal(call);
      case "exp_polar" -> polarExponential(call);
      case "astype" -> conversion(call);
      case "KroneckerDelta" -> plain(function, withoutRange(arguments));
      case "f64", "f32", "i64", "bool", "c128", "complex" ->
          new Translation(arguments, nodes -> Casts.apply(graph, function, nodes));
      case "diff", "Derivative" -> derivative(call);
      case "mark" -> mark(call);
      default -> {
        Operator operator = names.vocabulary().table().get(function);
        yield operator instanceof ArrayOperator || function.equals("max") || function.equals("min")
            ? new ArrayCalls(names, graph, this).plan(call, operator)
            : plain(function, arguments);
      }
    };
  }

  private Translation plain(String function, List<Syntax> operands) {
    return new Translation(operands, nodes -> apply(function, nodes));
  }

  /** Lays out the operands as {@link dev.lambdify4j.ir.function.Tuples} says. */
  private Translation withTuples(Syntax call, ScalarFunction function) {
    List<Syntax> entries = new ArrayList<>();
    List<Node> lengths = new ArrayList<>();
    for (Syntax argument : call.children()) {
      boolean wanted = lengths.size() < function.tuples();
      if ((wanted && !argument.isSequence()) || !function.takes(call.children().size())) {
        throw typeError(
            call,
            "%s takes %s tuples, such as (), (a,) or (a, b), and then its argument"
                .formatted(quote(call.text()), function.tuples()));
      }
      entries.addAll(wanted ? argument.children() : List.of(argument));
      if (wanted) {
        lengths.add(graph.literal(argument.children().size()));
      }
    }
    return new Translation(
        entries,
        nodes -> graph.apply(function, Stream.concat(lengths.stream(), nodes.stream()).toList()));
  }

  /** Returns the uses of {@code Min} and {@code Max} that are written as NumPy's reductions. */
  Set<Node> reductions() {
    return reductions;
  }

  private Translation mark(Syntax call) {
    if (call.children().size() != 2 || call.child(1).kind() != Kind.STRING) {
      throw typeError(call, "mark takes a value and a label: mark(x*x, 'u')");
    }
    return new Translation(
        List.of(call.child(0)),
        nodes -> apply("mark", List.of(nodes.get(0), graph.text(call.child(1).text()))));
  }

  private Translation principal(Syntax call) {
    return new Translation(
        List.of(onlyArgument(call).tuplesAsLists()),
        nodes -> {
          if (principalValues == null) {
            principalValues = new PrincipalValues(graph, reductions());
          }
          return principalValues.of(nodes.get(0));
        });
  }

  /** SymPy writes {@code exp_polar(I*pi)} for the -1 of a real argument. */
  private Translation polarExponential(Syntax call) {
    return new Translation(
        List.of(onlyArgument(call)),
        nodes -> {
          double halfTurns = Literals.halfTurns(nodes.get(0));
          return Double.isNaN(halfTurns)
              ? apply("exp", nodes)
              : graph.literal(halfTurns % 2 == 0 ? 1.0 : -1.0);
        });
  }

  private Syntax onlyArgument(Syntax call) {
    if (call.children().size() != 1) {
      throw typeError(
          call, quote(call.text()) + " takes 1 argument, not " + call.children().size());
    }
    return call.child(0);
  }

  private Translation conversion(Syntax call) {
    if (call.children().size() != 2) {
      throw typeError(call, "astype takes a type: x.astype(float)");
    }
    String type = Casts.typeNamed(source, call.child(1));
    return new Translation(List.of(call.child(0)), nodes -> Casts.apply(graph, type, nodes));
  }

  /** SymPy may add the range of the indices, which changes no value. */
  private static List<Syntax> withoutRange(List<Syntax> indices) {
    return indices.size() == 3 && indices.get(2).kind() == Kind.TUPLE
        ? indices.subList(0, 2)
        : indices;
  }

  private Translation derivative(Syntax call) {
    if (call.children().size() < 2) {
      throw typeError(call, "a derivative needs a variable: diff(f, x), or diff(f, x, 2)");
    }
    List<Syntax> operands = new ArrayList<>(List.of(call.child(0)));
    for (Syntax part : call.children().subList(1, call.children().size())) {
      boolean withOrder = part.kind() == Kind.TUPLE && part.children().size() == 2;
      operands.addAll(withOrder ? part.children() : List.of(part));
    }
    return new Translation(operands, nodes -> differentiate(operands, nodes));
  }

  private Node differentiate(List<Syntax> written, List<Node> nodes) {
    Node result = nodes.get(0);
    double total = 0;
    int next = 1;
    while (next < nodes.size()) {
      Syntax place = written.get(next);
      Node variable = nodes.get(next++);
      requireIndependent(result, variable, place);
      Node order = graph.literal(1);
      if (next < nodes.size() && nodes.get(next).value() instanceof Number) {
        order = nodes.get(next++);
      }
      total += Math.max(0, order.doubleValue());
      source.require(Limit.DERIVATIVE_ORDER, (long) total, written.get(next - 1).start());
      result = apply("diff", List.of(result, variable, order));
    }
    return result;
  }

  /** Refuses the derivative of {@code q(t)} by t, which would silently be 0. */
  private void requireIndependent(Node function, Node variable, Syntax place) {
    Set<String> dependents =
        variable.kind() == Node.Kind.PARAMETER
            ? names.calledVariables().functionsOf(variable.name())
            : Set.of();
    if (dependents.isEmpty()) {
      return;
    }
    Set<Node> checked = independentOf.computeIfAbsent(variable, unused -> new HashSet<>());
    Deque<Node> pending = new ArrayDeque<>(List.of(function));
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (checked.add(node)) {
        pending.addAll(node.operands());
      }
      if (node.kind() == Node.Kind.PARAMETER && dependents.contains(node.name())) {
        throw typeError(
            place,
            "how %s varies with %s is unknown; list 'Derivative(%s, %s)' as a parameter too"
                .formatted(quote(node.name()), variable.name(), node.name(), variable.name()));
      }
    }
  }

  private FormulaException typeError(Syntax place, String reason) {
    return source.error(ErrorKind.TYPE, place.offset(), reason);
  }
}
