package dev.lambdify4j.cli.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import dev.lambdify4j.cli.io.Exit;
import dev.lambdify4j.cli.io.Refusal;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table that is being read: its header, and its rows a chunk at a time. */
public final class Table {
  private static final int LONGEST_SAMPLE = 1 << 23;
  private static final int CHUNK_ROWS = 4096;
  private static final int CHUNK_WEIGHT = 1 << 23;

  /** About what a string costs in memory beside its text. */
  private static final int CELL_WEIGHT = 48;

  private final String label;
  private final TableOptions options;
  private final Layout layout;
  private final Iterator<Row> rows;
  private final long linesAbove;
  private final List<String> names;
  private List<Row> pending;
  private boolean headerIsNext;
  private int width;
  private long lastLine;
  private long comments;

  /**
   * Reads as far as the first rows.
   *
   * @param words the names that the formula mentions, which help to find the header
   */
  public Table(Reader source, String label, TableOptions options, Set<String> words)
      throws IOException {
    this.label = label;
    this.options = options;
    BufferedReader text = new BufferedReader(source);
    for (int skipped = 0; skipped < options.skip(); skipped++) {
      if (text.readLine() == null) {
        throw Refusal.data(label + " has only " + skipped + " lines, fewer than --skip leaves out");
      }
    }
    String sample = sample(text);
    Set<String> wanted =
        Stream.concat(
                words.stream(),
                options.columns().values().stream().filter(column -> !Columns.isPosition(column)))
            .map(word -> Columns.folded(Columns.baseName(word)))
            .collect(Collectors.toSet());
    layout =
        new HeaderSearch(sample, options.separator(), name -> wanted.contains(Columns.folded(name)))
            .find(options.skip() + 1L)
            .orElseThrow(
                () ->
                    Refusal.data(
                        label
                            + (sample.isBlank()
                                ? " is empty"
                                : " has no header in its first "
                                    + HeaderSearch.MOST_LINES
                                    + " lines; --skip leaves out lines")));
    linesAbove =
        sample
            .substring(0, layout.offset())
            .lines()
            .filter(line -> !line.matches("[\\s,;]*"))
            .count();
    String head = sample.substring(layout.offset());
    PushbackReader whole = new PushbackReader(text, head.length());
    whole.unread(head.toCharArray());
    rows =
        Rows.of(
            whole,
            layout.line(),
            layout.separator(),
            Rows.hasPaddedQuotes(head, layout.separator()));
    width = layout.names().size();
    lastLine = layout.line() - 1;
    boolean headless = isHeadless();
    headerIsNext = !headless;
    pending = readChunk();
    // A separator at the end of every line makes no column.
    while (width > 1
        && layout.names().get(width - 1).isEmpty()
        && pending.stream().allMatch(row -> row.fits(width - 1))) {
      width--;
    }
    names =
        headless
            ? IntStream.rangeClosed(1, width).mapToObj(this::nameOfPosition).toList()
            : layout.names().subList(0, width);
  }

  private static String sample(Reader text) throws IOException {
    StringBuilder sample = new StringBuilder();
    int lineEnds = 0;
    while (lineEnds < 4 * HeaderSearch.MOST_LINES && sample.length() < LONGEST_SAMPLE) {
      int next = text.read();
      if (next < 0) {
        break;
      }
      sample.append((char) next);
      lineEnds += next == '\n' || next == '\r' ? 1 : 0;
    }
    return sample.toString();
  }

  private boolean isHeadless() {
    List<String> cells = layout.names();
    int[] positions =
        options.columns().values().stream()
            .filter(Columns::isPosition)
            .mapToInt(Integer::parseInt)
            .filter(position -> position <= cells.size())
            .toArray();
    return layout.matches() == 0
        && positions.length > 0
        && IntStream.of(positions)
            .mapToObj(position -> cells.get(position - 1))
            .allMatch(cell -> cell.isEmpty() || HeaderSearch.isNumber(cell))
        && cells.stream().anyMatch(HeaderSearch::isNumber);
  }

  private String nameOfPosition(int position) {
    return options.columns().entrySet().stream()
        .filter(column -> column.getValue().equals(Integer.toString(position)))
        .map(column -> RowWriter.harmless(column.getKey()))
        .findFirst()
        .orElse("column " + position);
  }

  /** Returns the columns' names. */
  List<String> names() {
    return names;
  }

  /** Returns the names that a formula's parameters may have here. */
  public List<String> offeredNames() {
    return Stream.of(
            names.stream(),
            names.stream().map(Columns::baseName),
            options.columns().keySet().stream())
        .flatMap(stream -> stream)
        .filter(name -> !name.isEmpty())
        .toList();
  }

  public Separator separator() {
    return layout.separator();
  }

  String label() {
    return label;
  }

  TableOptions options() {
    return options;
  }

  long headerLine() {
    return layout.line();
  }

  /** Returns the next rows, each as wide as the header; none at the end. */
  List<Row> next() {
    List<Row> chunk = pending.isEmpty() ? readChunk() : pending;
    pending = List.of();
    for (Row row : chunk) {
      if (row.cells().size() > width) {
        row.cells().subList(width, row.cells().size()).clear();
      }
    }
    return chunk;
  }

  private List<Row> readChunk() {
    List<Row> chunk = new ArrayList<>();
    long weight = 0;
    try {
      while (chunk.size() < CHUNK_ROWS && weight < CHUNK_WEIGHT && rows.hasNext()) {
        Row row = rows.next();
        lastLine = row.line();
        if (headerIsNext) {
          headerIsNext = false;
        } else if (isData(row)) {
          chunk.add(row);
          for (String cell : row.cells()) {
            weight += CELL_WEIGHT + cell.length();
          }
        }
      }
    } catch (CsvParseException failure) {
      if (failure.getCause() instanceof Refusal refusal) {
        throw refusal;
      }
      throw new Refusal(
          Exit.DATA,
          label
              + ", after line "
              + lastLine
              + ": a quote is not closed, or text follows it; a quote within a quoted cell is written twice",
          failure);
    }
    return chunk;
  }

  private boolean isData(Row row) {
    if (row.isBlank()) {
      return false;
    } else if (row.isComment(width)) {
      comments++;
      return false;
    } else if (row.fits(width)) {
      return true;
    }
    int count = row.cells().size();
    String hint =
        count > width && separator() == Separator.COMMA
            ? "; a cell that holds a comma needs quotes"
            : "";
    throw Refusal.data(
        label
            + ", line "
            + row.line()
            + ": "
            + Refusal.quote(String.join(String.valueOf(separator().symbol()), row.cells()))
            + " has "
            + count
            + (count == 1 ? " cell" : " cells")
            + ", but the header on line "
            + layout.line()
            + " has "
            + width
            + hint
            + "; --separator and --skip correct how the file is read");
  }

  /** Returns how many lines with text have been read that are no part of the table. */
  public long linesLeftOut() {
    return options.skip() + linesAbove + comments;
  }
}
