package dev.lambdify4j.parser.translate;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.parser.syntax.Script.Definition;
import dev.lambdify4j.parser.syntax.Source;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Which definitions use which, and so the order to translate them in. */
final class Dependencies {
  private static final int LONGEST_CYCLE_SHOWN = 10;

  private record Visit(Definition definition, Iterator<Definition> remaining) {}

  private final Source source;
  private final Map<String, List<Definition>> uses = new HashMap<>();
  private final List<Definition> order = new ArrayList<>();

  Dependencies(Source source) {
    this.source = source;
  }

  void put(Definition definition, List<Definition> used) {
    uses.put(definition.name(), used);
  }

  private List<Definition> usedBy(Definition definition) {
    return uses.getOrDefault(definition.name(), List.of());
  }

  List<Definition> order() {
    return order;
  }

  /** Puts each definition after those that it uses, or refuses a cycle. */
  void sort(List<Definition> definitions) {
    Map<String, Boolean> finished = new HashMap<>();
    Deque<Visit> path = new ArrayDeque<>();
    Iterator<Definition> roots = definitions.iterator();
    while (roots.hasNext() || !path.isEmpty()) {
      Iterator<Definition> remaining = path.isEmpty() ? roots : path.getLast().remaining();
      if (remaining.hasNext()) {
        Definition next = remaining.next();
        Boolean state = finished.putIfAbsent(next.name(), false);
        if (state == null) {
          path.addLast(new Visit(next, usedBy(next).iterator()));
        } else if (!state) {
          throw cycle(path, next);
        }
      } else {
        Definition done = path.removeLast().definition();
        finished.put(done.name(), true);
        order.add(done);
      }
    }
  }

  private FormulaException cycle(Deque<Visit> path, Definition first) {
    List<String> names =
        path.stream()
            .map(visit -> visit.definition().name())
            .dropWhile(name -> !name.equals(first.name()))
            .map(Source::quote)
            .toList();
    String shown =
        String.join(" -> ", names.subList(0, Math.min(names.size(), LONGEST_CYCLE_SHOWN)))
            + (names.size() > LONGEST_CYCLE_SHOWN ? " -> ... -> " : " -> ")
            + names.get(0);
    return source.error(
        ErrorKind.TYPE,
        first.offset(),
        (first.isHelper() ? "recursion is not allowed: " : "a cycle of definitions: ") + shown);
  }

  boolean reaches(List<Definition> roots, Definition target) {
    Set<String> seen = new HashSet<>();
    Deque<Definition> pending = new ArrayDeque<>(roots);
    while (!pending.isEmpty()) {
      Definition next = pending.pop();
      if (seen.add(next.name())) {
        pending.addAll(usedBy(next));
      }
    }
    return seen.contains(target.name());
  }
}
