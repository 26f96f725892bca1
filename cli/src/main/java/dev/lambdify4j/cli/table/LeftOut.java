package dev.lambdify4j.cli.table;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Counts the lines of a file that get no result. */
final class LeftOut {
  enum Kind {
    COMMENT("title or comment line", "title or comment lines"),
    UNITS("row of units", "rows of units"),
    HEADER("repeated header", "repeated headers"),
    EMPTY("empty row", "empty rows"),
    INCOMPLETE("row with a missing value", "rows with missing values"),
    TOTAL("row of totals", "rows of totals"),
    FOOTER("line of a footer", "lines of a footer");

    private final String one;
    private final String several;

    Kind(String one, String several) {
      this.one = one;
      this.several = several;
    }
  }

  private record Tally(long count, long firstLine) {}

  private final Map<Kind, Tally> tallies = new EnumMap<>(Kind.class);

  void add(Kind kind, long count, long line) {
    if (count > 0) {
      tallies.merge(
          kind,
          new Tally(count, line),
          (old, more) -> new Tally(old.count + more.count, old.firstLine));
    }
  }

  /** Returns a phrase for each kind. */
  List<String> describe() {
    List<String> phrases = new ArrayList<>();
    tallies.forEach(
        (kind, tally) ->
            phrases.add(
                tally.count
                    + " "
                    + (tally.count == 1 ? kind.one + " (line " : kind.several + " (from line ")
                    + tally.firstLine
                    + ")"));
    return phrases;
  }
}
