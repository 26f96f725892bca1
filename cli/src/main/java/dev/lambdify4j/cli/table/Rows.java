package dev.lambdify4j.cli.table;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.BufferedReader;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;

/** Splits text into rows and cells. */
final class Rows {
  private static final int LONGEST_CELL = 1 << 23;

  private static final Pattern DATE = Pattern.compile("\\d{1,4}([-/.])\\w{1,3}\\1\\d{1,4}");
  private static final Pattern TIME = Pattern.compile("\\d{1,2}:\\d\\d[\\d:.,+Z-]*");
  private static final Pattern ZONE = Pattern.compile("[AaPp][Mm]|UTC|GMT");

  private Rows() {}

  /**
   * Returns the rows, which may throw FastCSV's {@code CsvParseException}.
   *
   * @param firstLine the number of the text's first line
   * @param padded whether spaces may stand around quotes, which takes a slower parser
   */
  static Iterator<Row> of(Reader text, long firstLine, Separator separator, boolean padded) {
    if (separator.isAligned()) {
      long[] line = {firstLine};
      return new BufferedReader(text)
          .lines()
          .map(
              content ->
                  new Row(
                      line[0]++,
                      splitAligned(content, separator),
                      content.strip().startsWith("\"")))
          .iterator();
    }
    return CsvReader.builder()
        .fieldSeparator(separator.symbol())
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
        .allowUnclosedQuote(false)
        .skipEmptyLines(false)
        .trimWhitespacesAroundQuotes(padded)
        .maxBufferSize(LONGEST_CELL)
        .build(new RowMaker(firstLine), text)
        .iterator();
  }

  /** Tells whether a sample has spaces between a quote and a separator or the line's end. */
  static boolean hasPaddedQuotes(String sample, Separator separator) {
    String edge = "[\\r\\n" + separator.symbol() + "]";
    return sample.indexOf('"') >= 0
        && Pattern.compile("(?:^|" + edge + ") +\"|\" +(?:" + edge + "|$)").matcher(sample).find();
  }

  private static List<String> splitAligned(String line, Separator separator) {
    List<String> cells = new ArrayList<>();
    int at = 0;
    while (at < line.length()) {
      if (line.charAt(at) <= ' ') {
        at++;
        continue;
      }
      int closing = line.charAt(at) == '"' ? closingQuote(line, at) : -1;
      int end = Math.max(at, closing) + 1;
      while (end < line.length() && !endsCell(line, end, separator)) {
        end++;
      }
      cells.add(
          end == closing + 1
              ? line.substring(at + 1, closing).replace("\"\"", "\"")
              : Row.trim(line.substring(at, end)));
      at = end;
    }
    for (int time = timeAfterDate(cells, separator);
        time > 0;
        time = timeAfterDate(cells, separator)) {
      int end =
          time + 1 < cells.size() && ZONE.matcher(cells.get(time + 1)).matches()
              ? time + 2
              : time + 1;
      List<String> stamp = cells.subList(time - 1, end);
      String joined = String.join(" ", stamp);
      stamp.clear();
      stamp.add(joined);
    }
    return cells;
  }

  private static int timeAfterDate(List<String> cells, Separator separator) {
    return separator == Separator.STAMPED ? timeAfterDate(cells) : -1;
  }

  /** Returns the place of the first time of day that follows a date, or -1. */
  static int timeAfterDate(List<String> cells) {
    for (int i = 1; i < cells.size(); i++) {
      if (cells.get(i).indexOf(':') > 0
          && TIME.matcher(cells.get(i)).matches()
          && DATE.matcher(cells.get(i - 1)).matches()) {
        return i;
      }
    }
    return -1;
  }

  private static int closingQuote(String line, int opening) {
    int at = line.indexOf('"', opening + 1);
    while (at >= 0 && line.startsWith("\"\"", at)) {
      at = line.indexOf('"', at + 2);
    }
    return at;
  }

  private static boolean endsCell(String line, int at, Separator separator) {
    boolean lone = line.charAt(at) == ' ' && at + 1 < line.length() && line.charAt(at + 1) > ' ';
    return line.charAt(at) <= ' ' && !(lone && separator == Separator.WIDE);
  }

  private static final class RowMaker extends AbstractBaseCsvCallbackHandler<Row> {
    private final long firstLine;
    private List<String> cells = new ArrayList<>();
    private boolean startsQuoted;

    RowMaker(long firstLine) {
      this.firstLine = firstLine;
    }

    @Override
    protected void handleBegin(long line) {
      cells = new ArrayList<>(cells.size());
    }

    @Override
    protected void handleField(int index, char[] text, int offset, int length, boolean quoted) {
      String cell = new String(text, offset, length);
      startsQuoted = index == 0 ? quoted : startsQuoted;
      cells.add(quoted ? cell : Row.trim(cell));
    }

    @Override
    protected Row buildRecord() {
      return new Row(firstLine - 1 + getStartingLineNumber(), cells, startsQuoted);
    }
  }
}
