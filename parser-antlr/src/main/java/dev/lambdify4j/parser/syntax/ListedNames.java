package dev.lambdify4j.parser.syntax;

import java.util.Collection;
import java.util.HashSet;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;

/** The caller's names in LaTeX, such as {@code x_{1}}, which SymPy prints without quotes. */
final class ListedNames {
  private final Set<String> names = new HashSet<>();
  private final NavigableSet<Integer> lengths = new TreeSet<>();

  ListedNames(Collection<String> listed) {
    for (String name : listed) {
      if (name.contains("\\") || name.contains("{")) {
        names.add(name);
        lengths.add(name.length());
      }
    }
  }

  /** Returns the longest of the names that stands at an offset, or else "". */
  String at(String text, int offset) {
    for (int length : lengths.headSet(text.length() - offset, true).descendingSet()) {
      int end = offset + length;
      String candidate = text.substring(offset, end);
      if (names.contains(candidate) && Characters.endOfName(text, end - 1) <= end) {
        return candidate;
      }
    }
    return "";
  }
}
