package dev.lambdify4j.parser.print;

import dev.lambdify4j.ir.Node;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** How one node is written: strings, and operands that are still to be written. */
final class Phrase {
  private record Later(Supplier<Phrase> part) {}

  private final List<Object> parts = new ArrayList<>();

  static Phrase of(String text) {
    return new Phrase().add(text);
  }

  Phrase add(String text) {
    parts.add(text);
    return this;
  }

  Phrase add(Node operand) {
    parts.add(operand);
    return this;
  }

  Phrase add(Phrase other) {
    parts.addAll(other.parts);
    return this;
  }

  /** Adds a part that is made only when it is written, so that nothing recurses. */
  Phrase later(Supplier<Phrase> part) {
    parts.add(new Later(part));
    return this;
  }

  Phrase join(List<Node> operands, String separator) {
    for (int i = 0; i < operands.size(); i++) {
      add(i == 0 ? "" : separator).add(operands.get(i));
    }
    return this;
  }

  /** Returns the whole text, asking for the phrase of each operand from left to right. */
  String write(Function<Node, Phrase> phraseOf) {
    StringBuilder text = new StringBuilder();
    Deque<Object> pending = new ArrayDeque<>(parts);
    while (!pending.isEmpty()) {
      Object next = pending.removeFirst();
      if (next instanceof String string) {
        text.append(string);
        continue;
      }
      Phrase inner = next instanceof Later later ? later.part.get() : phraseOf.apply((Node) next);
      for (int i = inner.parts.size() - 1; i >= 0; i--) {
        pending.addFirst(inner.parts.get(i));
      }
    }
    return text.toString();
  }
}
