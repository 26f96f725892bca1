package dev.lambdify4j.cli.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Reads the words of a line between spaces: as the names of columns, or as a sentence. */
final class HeaderWords {
  private static final Set<String> SMALL_WORDS =
      Set.of(
          "the", "of", "is", "are", "was", "were", "and", "for", "from", "with", "by", "this",
          "these");

  /** Such as "Monthly mean values". */
  private static final Pattern SENTENCE_CASE =
      Pattern.compile("\\p{Lu}\\p{Ll}{2,}( \\p{Ll}{2,}){2,}");

  private static final Pattern TIME_OF_DAY =
      Pattern.compile(
          "(?iu).*(tim|zeit|heure|ora|hour|hh|clock|utc|gmt|tij?d|czas|\u0432\u0440\u0435\u043c).*");

  private HeaderWords() {}

  /** Returns the names, each with the unit in brackets that follows it. */
  static List<String> names(List<String> words) {
    List<String> names = new ArrayList<>();
    boolean open = false;
    for (String word : words) {
      boolean opens = (word.startsWith("(") || word.startsWith("[")) && !Row.isNumber(word);
      if ((open || opens) && !names.isEmpty()) {
        names.set(names.size() - 1, names.get(names.size() - 1) + " " + word);
        open = !word.endsWith(")") && !word.endsWith("]");
      } else {
        names.add(word);
      }
    }
    return names;
  }

  /**
   * Drops a comment mark, as NumPy's savetxt and gnuplot write one, and a label such as "Columns:".
   */
  static List<String> uncommented(List<String> names) {
    boolean isMark =
        !names.get(0).isEmpty()
            && names.get(0).chars().allMatch(c -> c == '#' || c == '%' || c == '/');
    int dropped = !isMark ? 0 : names.size() > 1 && names.get(1).endsWith(":") ? 2 : 1;
    return dropped < names.size() ? names.subList(dropped, names.size()) : names;
  }

  /** Tells whether a line only happens to have a word for each column. */
  static boolean isProse(List<String> names, boolean commented, Predicate<String> wanted) {
    String last = names.get(names.size() - 1);
    return names.stream()
            .anyMatch(
                name -> SMALL_WORDS.contains(name.toLowerCase(Locale.ROOT)) && !wanted.test(name))
        || (commented
            && (last.matches("\\p{L}{4,}[.:]")
                || SENTENCE_CASE.matcher(String.join(" ", names)).matches()));
  }

  static boolean namesTimeOfDay(String name) {
    return TIME_OF_DAY.matcher(name).matches();
  }
}
