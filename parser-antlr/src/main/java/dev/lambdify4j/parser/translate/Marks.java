package dev.lambdify4j.parser.translate;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.function.FunctionTable;
import dev.lambdify4j.ir.function.MarkOperator;
import dev.lambdify4j.ir.tensor.ArrayFunction;
import dev.lambdify4j.parser.syntax.Library;
import dev.lambdify4j.parser.syntax.Script.Definition;
import dev.lambdify4j.parser.syntax.Source;
import dev.lambdify4j.parser.syntax.Syntax;
import dev.lambdify4j.parser.syntax.Syntax.Kind;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The definitions and helper parameters that the text differentiates by. Inlining would lose them
 * among equal expressions, so their values are marked.
 */
final class Marks {
  /** A name of a helper, or of the whole text if the helper's name is empty. */
  private record Place(String helper, String name) {
    static Place of(String name, @Nullable Definition owner) {
      return new Place(
          owner != null && owner.parameters().contains(name) ? owner.name() : "", name);
    }
  }

  /** Whether each place is surely a variable. In {@code diff(f, x, n)}, n may be an order. */
  private final Map<Place, Boolean> places = new HashMap<>();

  private final Set<String> labels = new HashSet<>();

  /** Notes the variables of a {@code diff}, which stands in a definition or elsewhere. */
  void noteDerivative(Source source, Syntax call, @Nullable Definition owner) {
    for (int i = 1; i < call.children().size(); i++) {
      boolean pair = call.child(i).kind() == Kind.TUPLE && !call.child(i).children().isEmpty();
      Syntax variable = pair ? call.child(i).child(0) : call.child(i);
      if (variable.isName()) {
        String name = variable.text();
        Place place = Place.of(name, owner);
        Syntax function = call.child(0);
        if (i == 1
            && owner != null
            && !place.helper().isEmpty()
            && function.isName()
            && !function.text().equals(name)
            && owner.parameters().contains(function.text())) {
          throw source.error(
              ErrorKind.TYPE,
              call.offset(),
              "a helper's parameters are independent values, so this derivative is always 0; differentiate where the helper is called");
        }
        places.merge(place, pair || i == 1, Boolean::logicalOr);
      }
    }
  }

  /** Notes the variables of a {@code grad}, {@code jacobian} or {@code hessian}. */
  void noteGradient(Syntax call, @Nullable Definition owner, Map<String, Definition> definitions) {
    Syntax function = call.child(0);
    List<Syntax> variables = entries(call.child(1));
    // In laplace(f, v) = trace(hessian(f, v)), v names the caller's variables.
    boolean isPassedIn =
        function.isName()
            && !Place.of(function.text(), owner).helper().isEmpty()
            && variables.stream().noneMatch(variable -> variable.value().equals(function.text()));
    for (Syntax variable : variables) {
      if (variable.isName()) {
        Place place = Place.of(variable.text(), owner);
        Definition global = place.helper().isEmpty() ? definitions.get(variable.text()) : null;
        if (global != null) {
          places.put(place, true);
          entries(global.body()).stream()
              .filter(entry -> entry.isName() && !entry.equals(global.body()))
              .forEach(entry -> places.put(new Place("", entry.text()), true));
        } else if (!isPassedIn) {
          places.put(place, true);
        }
      }
    }
  }

  /** Returns the entries of a list, a tuple or a Matrix of one; anything else is its only entry. */
  private static List<Syntax> entries(Syntax written) {
    Syntax list = written;
    while (list.children().size() == 1
        && (list.kind() == Kind.GROUP
            || ((list.kind() == Kind.CALL || list.kind() == Kind.LIBRARY_CALL)
                && List.of("Matrix", "array", "asarray").contains(Library.member(list.text()))))) {
      list = list.child(0);
    }
    return list.entries();
  }

  /** Forgets the labels, before the text is translated again. */
  void restart() {
    labels.clear();
  }

  /** Returns what a defined name stands for. One for a list of variables stands for those. */
  Node ofDefinition(Graph graph, Definition definition, Node value) {
    return (definition.body().is(Kind.CALL, "mark") && MarkOperator.isMark(value))
            || isListOfVariables(value)
        ? value
        : marked(graph, new Place("", definition.name()), value);
  }

  /** Sees through a helper's parameter that only passes on a list of its caller's variables. */
  static Node variablesOf(Node function, Node variables) {
    Node passed = variables;
    while (MarkOperator.isMark(passed)) {
      passed = passed.operand(0);
    }
    if (passed.equals(variables) || !isListOfVariables(passed)) {
      return variables;
    }
    Set<Node> read = new HashSet<>(Nodes.reachable(List.of(function)));
    Node nearest = variables;
    while (!nearest.equals(passed) && !read.contains(nearest)) {
      nearest = nearest.operand(0);
    }
    return nearest;
  }

  private static boolean isListOfVariables(Node value) {
    List<Node> entries = ArrayFunction.variables(value);
    return !entries.contains(value)
        && Set.copyOf(entries).size() == entries.size()
        && entries.stream()
            .allMatch(entry -> entry.kind() == Node.Kind.PARAMETER || MarkOperator.isMark(entry));
  }

  Node ofArgument(Graph graph, Definition helper, String parameter, Node value) {
    return places.isEmpty() ? value : marked(graph, new Place(helper.name(), parameter), value);
  }

  /** Returns what a name stands for inside a {@code Subs} that gives it a value. */
  Node ofSubstituted(Graph graph, String name, Node value) {
    if (places.keySet().stream().noneMatch(place -> place.name().equals(name))) {
      return value;
    }
    boolean isInexact = value.type().isInexact();
    return mark(graph, name, isInexact ? value : Casts.apply(graph, "f64", List.of(value)));
  }

  private Node marked(Graph graph, Place place, Node value) {
    Boolean surely = places.get(place);
    return surely == null || (!surely && value.isConstant() && value.element() == ElementType.I64)
        ? value
        : mark(graph, place.name(), value);
  }

  private Node mark(Graph graph, String name, Node value) {
    // Two expansions of one helper must not take each other's variable for their own.
    String label = name;
    while (!labels.add(label)) {
      label = label + "#" + labels.size();
    }
    return graph.apply(FunctionTable.standard().get("mark"), List.of(value, graph.text(label)));
  }
}
