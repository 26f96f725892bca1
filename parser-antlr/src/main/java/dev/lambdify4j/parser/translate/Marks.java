package dev.lambdify4j.parser.translate;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.function.FunctionTable;
import dev.lambdify4j.ir.function.MarkOperator;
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
  private record Place(String helper, String name) {}

  /** Whether each place is surely a variable. In {@code diff(f, x, n)}, n may be an order. */
  private final Map<Place, Boolean> places = new HashMap<>();

  private final Set<String> labels = new HashSet<>();

  /** Notes the variables of one derivative, which stands in a definition or elsewhere. */
  void note(Source source, Syntax call, @Nullable Definition owner) {
    for (int i = 1; i < call.children().size(); i++) {
      boolean pair = call.child(i).kind() == Kind.TUPLE;
      Syntax variable = pair ? call.child(i).child(0) : call.child(i);
      if (variable.isName()) {
        String name = variable.text();
        String helper = owner != null && owner.parameters().contains(name) ? owner.name() : "";
        Syntax function = call.child(0);
        if (i == 1
            && owner != null
            && !helper.isEmpty()
            && function.isName()
            && !function.text().equals(name)
            && owner.parameters().contains(function.text())) {
          throw source.error(
              ErrorKind.TYPE,
              call.offset(),
              "a helper's parameters are independent values, so this derivative is always 0; differentiate where the helper is called");
        }
        places.merge(new Place(helper, name), pair || i == 1, Boolean::logicalOr);
      }
    }
  }

  /** Returns what a defined name stands for. A mere other name for a parameter is that one. */
  Node ofDefinition(Graph graph, String name, Node value) {
    return value.kind() == Node.Kind.PARAMETER || MarkOperator.isMark(value)
        ? value
        : marked(graph, new Place("", name), value);
  }

  Node ofArgument(Graph graph, Definition helper, String parameter, Node value) {
    return places.isEmpty() ? value : marked(graph, new Place(helper.name(), parameter), value);
  }

  private Node marked(Graph graph, Place place, Node value) {
    Boolean surely = places.get(place);
    if (surely == null || (!surely && value.isConstant() && value.element() == ElementType.I64)) {
      return value;
    }
    // Two expansions of one helper must not take each other's variable for their own.
    String label = place.name();
    while (!labels.add(label)) {
      label = label + "#" + labels.size();
    }
    return graph.apply(FunctionTable.standard().get("mark"), List.of(value, graph.text(label)));
  }
}
