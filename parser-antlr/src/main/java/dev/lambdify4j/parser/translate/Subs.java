package dev.lambdify4j.parser.translate;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.parser.syntax.Source;
import dev.lambdify4j.parser.syntax.Syntax;
import java.util.ArrayList;
import java.util.List;

/** The parts of SymPy's {@code Subs(body, t, value)} or {@code Subs(body, (s, t), (a, b))}. */
record Subs(Syntax body, List<Syntax> variables, List<Syntax> values) {
  static Subs of(Source source, Syntax call) {
    List<Syntax> parts = call.children();
    if (parts.size() == 3) {
      List<Syntax> variables = parts.get(1).entries();
      List<Syntax> values =
          parts.get(1).isSequence() ? parts.get(2).entries() : parts.subList(2, 3);
      long distinct =
          variables.stream().filter(Syntax::isName).map(Syntax::text).distinct().count();
      if (distinct == variables.size() && distinct == values.size()) {
        return new Subs(parts.get(0), variables, values);
      }
    }
    throw source.error(
        ErrorKind.TYPE,
        call.offset(),
        "Subs puts values in place of names: Subs(f, t, 0), or Subs(f, (s, t), (0, 1))");
  }

  /** Returns the parts in the order of a binder's: each name follows the end of its scope. */
  List<Syntax> scoped() {
    List<Syntax> parts = new ArrayList<>(List.of(body));
    variables.forEach(variable -> parts.add(variable.asBoundName()));
    parts.addAll(values);
    return parts;
  }
}
