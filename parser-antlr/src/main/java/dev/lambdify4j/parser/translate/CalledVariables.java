package dev.lambdify4j.parser.translate;

import dev.lambdify4j.parser.syntax.Source;
import dev.lambdify4j.parser.syntax.Syntax;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Parameters that look like calls, as SymPy's mechanics prints them: {@code q2(t)}. */
final class CalledVariables {
  private static final int LONGEST_NAME = 256;

  private final Source source;
  private final Map<String, String> byCompactSpelling = new HashMap<>();
  private final Map<Syntax, String> matches = new HashMap<>();

  /** For each argument, the parameters that are written as functions of it. */
  private final Map<String, Set<String>> functionsOf = new HashMap<>();

  CalledVariables(Source source, Collection<String> parameters) {
    this.source = source;
    for (String name : parameters) {
      if (name.endsWith(")")) {
        byCompactSpelling.put(name.replace(" ", ""), name);
      }
    }
  }

  /** Tells whether a call spells a parameter, and remembers it if so. */
  boolean match(Syntax call, Set<String> bound) {
    if (byCompactSpelling.isEmpty() || call.end() - call.start() > LONGEST_NAME) {
      return false;
    }
    String name =
        byCompactSpelling.get(source.text().substring(call.start(), call.end()).replace(" ", ""));
    List<String> arguments =
        call.children().stream().filter(Syntax::isName).map(Syntax::text).toList();
    if (name == null || arguments.stream().anyMatch(bound::contains)) {
      return false;
    }
    matches.put(call, name);
    for (String argument : arguments) {
      functionsOf.computeIfAbsent(argument, unused -> new HashSet<>()).add(name);
    }
    return true;
  }

  @Nullable String parameterOf(Syntax call) {
    return matches.isEmpty() ? null : matches.get(call);
  }

  /** Returns the parameters that are written as functions of a name. */
  Set<String> functionsOf(String argument) {
    return functionsOf.getOrDefault(argument, Set.of());
  }
}
