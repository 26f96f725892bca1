package dev.lambdify4j.cli.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import dev.lambdify4j.cli.value.DecimalMark;
import dev.lambdify4j.cli.value.NumberReader;
import java.io.CharArrayReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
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

  private static final int ROWS_TRIED = 8;

  /** Of two lines that are otherwise as good, the one nearer the data is no title. */
  private static final Comparator<Layout> BETTER_LINE =
      Comparator.comparing(Layout::hasData)
          .thenComparing(Layout::matches)
          .thenComparing(layout -> layout.hasData() ? layout.line() : 0);

  private static final Comparator<Layout> BETTER_SEPARATOR =
      Comparator.comparing(Layout::matches)
          .thenComparing(Layout::dataLine, Comparator.reverseOrder())
          .thenComparing(Layout::isTabular);

  private final String sample;
  private final char[] characters;
  private final @Nullable Separator given;
  private final Predicate<String> wanted;

  HeaderSearch(String sample, @Nullable Separator given, Predicate<String> wanted) {
    this.sample = sample;
    this.given = given;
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
      Layout layout = bestFor(offset, line);
      if (layout != null && !sample.startsWith("#", offset)) {
        uncommented.add(layout);
      }
      if (layout != null
          && layout.matches() > 0
          && (best == null || BETTER_LINE.compare(layout, best) > 0)) {
        best = layout;
        end = Math.min(end, best.dataLine());
      }
      offset = nextLine(offset);
    }
    return Optional.ofNullable(best)
        .or(() -> uncommented.stream().filter(Layout::isTabular).findFirst())
        .or(() -> uncommented.stream().findFirst())
        .map(this::withSeparatorForOneColumn);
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

  private @Nullable Layout bestFor(int offset, long line) {
    Layout best = null;
    for (Separator separator : Separator.values()) {
      Layout layout =
          given == null || given.symbol() == separator.symbol()
              ? read(offset, line, separator)
              : null;
      if (layout != null && (best == null || beats(layout, best))) {
        best = layout;
      }
    }
    return best;
  }

  // Splitting at spaces can hide an empty cell or a surplus one, so it must explain more names.
  private static boolean beats(Layout layout, Layout earlier) {
    boolean marked =
        earlier.matches() > 0 && earlier.names().size() > 1 && !earlier.separator().isAligned();
    boolean tabsAlign = earlier.separator() == Separator.TAB && !earlier.hasData();
    if (layout.separator().isAligned() && marked && !tabsAlign) {
      return layout.matches() > earlier.matches();
    }
    return BETTER_SEPARATOR.compare(layout, earlier) > 0;
  }

  private @Nullable Layout read(int offset, long line, Separator separator) {
    List<Row> rows = rowsAt(offset, line, separator);
    if (rows.isEmpty() || rows.get(0).line() != line) {
      return null;
    }
    List<Row> below = rows.subList(1, rows.size());
    List<String> names = namesOf(rows.get(0), below, separator);
    int width = names.size();
    int[] matched =
        IntStream.range(0, width)
            .filter(column -> wanted.test(Columns.baseName(names.get(column))))
            .toArray();
    List<Row> data = below.stream().filter(row -> !row.isComment(width)).toList();
    long dataLine =
        data.stream()
            .filter(
                row ->
                    row.fits(width)
                        && IntStream.of(matched)
                            .anyMatch(column -> isNumber(row.cells().get(column))))
            .mapToLong(Row::line)
            .findFirst()
            .orElse(Layout.NO_DATA);
    return new Layout(
        offset,
        line,
        separator,
        names,
        matched.length,
        dataLine,
        data.stream().allMatch(row -> row.fits(width)));
  }

  private List<Row> rowsAt(int offset, long line, Separator separator) {
    List<Row> rows = new ArrayList<>();
    Iterator<Row> all =
        Rows.of(
            new CharArrayReader(characters, offset, characters.length - offset),
            line,
            separator,
            true);
    try {
      while (rows.size() <= ROWS_TRIED && all.hasNext()) {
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

  // NumPy's savetxt and gnuplot write the header as a comment, whose mark is then no column.
  private static List<String> namesOf(Row header, List<Row> below, Separator separator) {
    List<String> names = header.cells().stream().map(Row::trim).toList();
    boolean commented =
        separator.isAligned()
            && names.size() > 1
            && names.get(0).equals("#")
            && below.stream()
                .noneMatch(row -> !row.isComment(names.size()) && row.fits(names.size()));
    return commented ? names.subList(1, names.size()) : names;
  }

  /** Tells whether a cell is a number under either decimal mark. */
  static boolean isNumber(String cell) {
    String text = Row.trim(cell);
    return NumberReader.PLAIN.reads(text) || new NumberReader(DecimalMark.COMMA, true).reads(text);
  }
}
