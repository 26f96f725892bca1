package dev.lambdify4j.runtime.call;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.Spelling;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The positions of a formula's parameters or outputs by name. */
public final class NameIndex {
  private static final int MOST_LISTED = 20;

  private final String noun;
  private final List<String> names;
  private final Map<String, Integer> positions = new HashMap<>();

  public NameIndex(String noun, List<String> names) {
    this.noun = noun;
    this.names = names;
    for (int i = 0; i < names.size(); i++) {
      // Callers mostly pass literals, which then match by identity.
      positions.put(names.size() <= MOST_LISTED ? names.get(i).intern() : names.get(i), i);
    }
  }

  public static NameIndex ofParameters(Program program) {
    return new NameIndex("parameter", program.parameters().stream().map(Node::name).toList());
  }

  public List<String> names() {
    return names;
  }

  public int indexOf(String name) {
    Integer position = positions.get(name);
    if (position == null) {
      throw new FormulaException(
          ErrorKind.ARGUMENT,
          "there is no "
              + noun
              + " '"
              + name
              + "'; "
              + listing()
              + Spelling.suggestion(name, names));
    }
    return position;
  }

  /** Returns a clause such as "the parameters are a, x". */
  public String listing() {
    if (names.isEmpty()) {
      return "the formula has no " + noun + "s";
    }
    String first = String.join(", ", names.subList(0, Math.min(names.size(), MOST_LISTED)));
    return "the "
        + noun
        + "s are "
        + first
        + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "");
  }
}
