package dev.lambdify4j.cli.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import dev.lambdify4j.cli.io.Refusal;
import java.io.CharArrayReader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the header and the separator among a file's first lines. The header is the line that holds
 * names from the formula and has rows of its own width, with numbers under those names, below it.
 */
final class HeaderSearch {
  /** How many lines are looked at. */
  static final int MOST_LINES = 500;

  /** A few rows tell whether a line is a header, and more how it is separated. */
  private static final int ROWS_FOR_A_LINE = 12;

  private static final int ROWS_FOR_A_SEPARATOR = 200;

  /** Of two lines that are otherwise as good, the one nearer the data is no title. */
  private static final Comparator<Layout> BETTER_LINE =
      Comparator.comparing(Layout::hasData)
          .thenComparing(Layout::matches)
          .thenComparing(layout -> layout.hasData() ? layout.line() : 0);

  private static final Comparator<Layout> BETTER_SEPARATOR =
      Comparator.comparing(Layout::matches)
          .thenComparing(Layout::dataLine, Comparator.reverseOrder())
          .thenComparing(Layout::isTabular)
          .thenComparing(Layout::fitsExactly);

  private final String sample;
  private final char[] characters;
  private final @Nullable Separator given;
  private final Predicate<String> wanted;

  private final MissingValues missing;
  private long proseLine;

  HeaderSearch(String sample, TableOptions options, Predicate<String> wanted) {
    this.sample = sample;
    given = options.separator();
    missing = options.missing();
    this.wanted = wanted;
    characters = sample.toCharArray();
  }

  /** Returns the likeliest layout, given the first line's number, unless no line can be one. */
  Optional<Layout> find(long firstLine) {
    List<Layout> uncommented = new ArrayList<>();
    Layout best = null;
    int offset = 0;
    long end = firstLine + MOST_LINES;
    for (long line = firstLine; offset < sample.length() && line < end; line++) {
      Layout layout = best(readings(offset, line, ROWS_FOR_A_LINE));
      boolean commented =
          layout != null
              && !layout.header().quoted()
              && !Row.commentMark(layout.header().cells().get(0)).isEmpty();
      if (layout != null
          && given == null
          && layout.separator() != Separator.WIDE
          && layout.separator().isAligned()
          && HeaderWords.isProse(layout.names(), commented, wanted)) {
        proseLine = layout.matches() > 0 && layout.hasData() ? line : proseLine;
        layout = null;
      }
      if (layout != null && !commented) {
        uncommented.add(layout);
      }
      if (layout != null
          && layout.matches() > 0
          && (best == null
              || (BETTER_LINE.compare(layout, best) > 0 && !isUnitsOf(layout, best)))) {
        best = layout;
        end = Math.min(end, best.dataLine());
      }
      offset = nextLine(offset);
    }
    return Optional.ofNullable(best)
        .or(() -> uncommented.stream().filter(Layout::isTabular).findFirst())
        .or(() -> uncommented.stream().findFirst())
        .map(this::settled)
        .map(this::withSeparatorForOneColumn);
  }

  /** Returns the last line that would have been a header if it did not read as a sentence, or 0. */
  long proseLine() {
    return proseLine;
  }

  /** Chooses a line's separator again, from more rows. */
  private Layout settled(Layout line) {
    List<Layout> readings = readings(line.offset(), line.line(), ROWS_FOR_A_SEPARATOR);
    Layout best = Objects.requireNonNullElse(best(readings), line);
    for (Layout other : readings) {
      if (other.separator().symbol() != best.separator().symbol()
          && best.isTabular()
          && !beats(best, other)
          && !beats(other, best)
          && !other.names().equals(best.names())
          && !other.separator().isAligned()
          && !best.separator().isAligned()) {
        throw Refusal.data(
            "line "
                + line.line()
                + " and the rows below it can be cut at "
                + Refusal.quote(String.valueOf(best.separator().symbol()))
                + " or at "
                + Refusal.quote(String.valueOf(other.separator().symbol()))
                + "; choose with --separator");
      }
    }
    return best;
  }

  /** A unit such as {@code m} or {@code s} may also be a name in the formula. */
  private static boolean isUnitsOf(Layout lower, Layout upper) {
    return upper.hasData()
        && upper.fitsExactly()
        && lower.matches() == upper.matches()
        && lower.line() - upper.line() <= upper.grid().unitRows()
        && lower.grid().width() == upper.grid().width()
        && upper.names().stream().noneMatch(name -> name.isEmpty() || Row.isNumber(name))
        && Row.commentMark(upper.header().cells().get(0)).isEmpty();
  }

  private int nextLine(int offset) {
    int end = offset;
    while (end < characters.length && characters[end] != '\n' && characters[end] != '\r') {
      end++;
    }
    return end + (sample.startsWith("\r\n", end) ? 2 : 1);
  }

  // One column shows no separator, and a bare comma in it can only belong to a number.
  private Layout withSeparatorForOneColumn(Layout layout) {
    if (layout.names().size() > 1 || given != null || layout.separator().isAligned()) {
      return layout;
    }
    boolean commas =
        sample.substring(layout.offset()).replaceAll("\"[^\"]*\"|[\\r\\n]#.*", "").contains(",");
    return layout.with(commas ? Separator.SEMICOLON : Separator.COMMA);
  }

  private List<Layout> readings(int offset, long line, int rows) {
    Map<Separator, Layout> readings = new EnumMap<>(Separator.class);
    for (Separator separator : Separator.values()) {
      Layout layout =
          given == null || given.symbol() == separator.symbol()
              ? read(offset, line, separator, rows)
              : null;
      if (layout != null) {
        readings.put(separator, layout);
      }
    }
    Layout spaced = readings.get(Separator.SPACE);
    Layout wide = readings.get(Separator.WIDE);
    if (spaced != null
        && ((wide != null && groupsWordsOtherwise(wide))
            || (given == null && splitsATimestamp(spaced)))) {
      readings.remove(Separator.SPACE);
    }
    return List.copyOf(readings.values());
  }

  /**
   * Tells whether wide gaps make columns in which single spaces would shift cells under other
   * names.
   */
  private static boolean groupsWordsOtherwise(Layout wide) {
    return wide.fitsExactly()
        && wide.grid().rows().stream()
            .anyMatch(
                row ->
                    IntStream.range(0, wide.grid().width())
                        .anyMatch(
                            column -> {
                              List<String> words = List.of(row.cells().get(column).split(" ", -1));
                              return words.size() > wide.names().get(column).split(" ", -1).length
                                  && !words.stream().allMatch(Row::isNumber);
                            }));
  }

  private static boolean splitsATimestamp(Layout spaced) {
    return spaced.grid().rows().stream()
        .map(row -> Rows.timeAfterDate(row.cells()))
        .anyMatch(column -> column > 0 && !HeaderWords.namesTimeOfDay(spaced.names().get(column)));
  }

  private static @Nullable Layout best(List<Layout> readings) {
    Layout best = null;
    for (Layout layout : readings) {
      best = best == null || beats(layout, best) ? layout : best;
    }
    return best;
  }

  // Splitting at spaces can hide an empty cell or a surplus one, so it must explain more names.
  private static boolean beats(Layout layout, Layout earlier) {
    boolean marked =
        earlier.matches() > 0 && earlier.names().size() > 1 && !earlier.separator().isAligned();
    boolean tabsAlign =
        earlier.separator() == Separator.TAB && (!earlier.hasData() || earlier.grid().adjusted());
    if (layout.separator().isAligned() && marked && !tabsAlign) {
      return layout.matches() > earlier.matches();
    }
    int order = BETTER_SEPARATOR.compare(layout, earlier);
    return (order != 0 || earlier.separator().isAligned())
        ? order > 0
        : layout.isTabular() && layout.grid().numberShare() > earlier.grid().numberShare();
  }

  private @Nullable Layout read(int offset, long line, Separator separator, int count) {
    List<Row> rows = rowsAt(offset, line, separator, count);
    if (rows.isEmpty() || rows.get(0).line() != line) {
      return null;
    }
    List<Row> below = rows.subList(1, rows.size());
    Grid grid = Grid.of(namesOf(rows.get(0), below, separator), below, separator, missing);
    BitSet matched = new BitSet();
    IntStream.range(0, grid.width())
        .filter(column -> wanted.test(grid.names().get(column)))
        .forEach(matched::set);
    long dataLine =
        grid.rows().stream()
            .filter(row -> row.cellsIn(matched).stream().anyMatch(Row::isNumber))
            .mapToLong(Row::line)
            .findFirst()
            .orElse(Layout.NO_DATA);
    return new Layout(offset, rows.get(0), separator, grid, matched, dataLine);
  }

  private List<Row> rowsAt(int offset, long line, Separator separator, int count) {
    List<Row> rows = new ArrayList<>();
    Iterator<Row> all =
        Rows.of(
            new CharArrayReader(characters, offset, characters.length - offset),
            line,
            separator,
            true);
    try {
      while (rows.size() <= count && all.hasNext()) {
        Row row = all.next();
        if (!row.isBlank()) {
          rows.add(row);
        }
      }
      return rows;
    } catch (CsvParseException otherSeparator) {
      return rows;
    }
  }

  private static List<String> namesOf(Row header, List<Row> below, Separator separator) {
    List<String> cells = header.cells().stream().map(Row::trim).toList();
    if (!separator.isAligned()) {
      return cells;
    }
    List<String> names = HeaderWords.names(cells);
    // A comment mark is a name only if the rows have a cell for it.
    return below.stream()
            .anyMatch(
                row ->
                    !row.isComment(names.size())
                        && row.cells().size() == names.size()
                        && row.cells().stream().anyMatch(Row::isNumber))
        ? names
        : HeaderWords.uncommented(names);
  }
}
