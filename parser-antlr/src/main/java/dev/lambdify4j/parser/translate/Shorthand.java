package dev.lambdify4j.parser.translate;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.parser.syntax.Syntax;
import dev.lambdify4j.parser.syntax.Syntax.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * A row of {@link ShorthandTable}, for calls with some number of arguments.
 *
 * @param body a formula, or the name of a function if {@code renames}
 */
record Shorthand(List<Parameter> parameters, String body, boolean renames) {
  /** A parameter, whose type and default are empty if it has none. */
  record Parameter(List<String> keywords, String type, String fallback) {
    static Parameter parse(String text) {
      String[] withDefault = (text + "=").split("=", -1);
      String[] withType = (withDefault[0] + ":").split(":", -1);
      return new Parameter(
          List.of(withType[0].split("\\|", -1)), withType[1].strip(), withDefault[1]);
    }

    String name() {
      return keywords.get(0);
    }

    boolean fits(Node value) {
      return switch (type) {
        case "int" -> value.element() == ElementType.I64;
        case "f32" -> value.element() == ElementType.F32;
        case "bool" -> value.element() == ElementType.BOOL;
        case "complex" -> value.element() == ElementType.C128;
        default -> true;
      };
    }
  }

  static List<String> rowsOf(String name) {
    return ShorthandTable.ROWS.lines().filter(row -> row.startsWith(name + "(")).toList();
  }

  /** Returns a row up to the end of its parameters. */
  static String heading(String row) {
    int formula = row.indexOf(") = ");
    return row.substring(0, (formula >= 0 ? formula : row.indexOf(") -> ")) + 1);
  }

  /** Reads a row, with its {@code *x} written out as {@code x0, x1} and so on. */
  static Shorthand parse(String row, int arguments) {
    String heading = heading(row);
    String rest = row.substring(heading.length() + 1);
    String body = rest.substring(rest.indexOf(' ') + 1);
    List<Parameter> parameters = new ArrayList<>();
    int start = heading.indexOf('(') + 1;
    int level = 0;
    for (int i = start; i < heading.length(); i++) {
      char c = heading.charAt(i);
      if (level == 0 && (c == ',' || c == ')')) {
        parameters.add(Parameter.parse(heading.substring(start, i).strip()));
        start = i + 1;
      }
      level += c == '(' ? 1 : c == ')' ? -1 : 0;
    }
    String last = parameters.get(parameters.size() - 1).name();
    if (last.startsWith("*")) {
      parameters.remove(parameters.size() - 1);
      List<String> names = new ArrayList<>();
      do {
        names.add(last.substring(1) + names.size());
        parameters.add(Parameter.parse(names.get(names.size() - 1)));
      } while (parameters.size() < arguments);
      body = body.replace(last, String.join(", ", names));
    }
    return new Shorthand(parameters, body, rest.startsWith("->"));
  }

  /** Returns for each parameter that has a value the place of its argument, if the call fits. */
  Optional<Map<String, Integer>> match(Syntax call, Predicate<Syntax> isNone) {
    List<Syntax> arguments = call.children();
    Map<String, Integer> places = new HashMap<>();
    for (int i = 0; i < arguments.size(); i++) {
      Syntax argument = arguments.get(i);
      Optional<Parameter> taker =
          argument.kind() == Kind.KEYWORD
              ? parameters.stream().filter(p -> p.keywords.contains(argument.text())).findFirst()
              : Optional.ofNullable(i < parameters.size() ? parameters.get(i) : null);
      if (taker.isEmpty() || places.put(taker.get().name(), i) != null) {
        return Optional.empty();
      }
    }
    boolean mayOmitNone =
        Vocabulary.isMethod(call)
            || arguments.stream().anyMatch(part -> part.kind() == Kind.KEYWORD);
    for (Parameter parameter : parameters) {
      Integer place = places.get(parameter.name());
      boolean none = place == null ? mayOmitNone : isNone.test(valueOf(arguments.get(place)));
      boolean given = place != null && !none;
      if (parameter.type.equals("None") ? !none : !given && parameter.fallback.isEmpty()) {
        return Optional.empty();
      }
      if (none) {
        places.remove(parameter.name());
      }
    }
    return Optional.of(places);
  }

  static Syntax valueOf(Syntax argument) {
    return argument.kind() == Kind.KEYWORD ? argument.child(0) : argument;
  }
}
