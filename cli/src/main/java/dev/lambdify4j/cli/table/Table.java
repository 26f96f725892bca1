package dev.lambdify4j.cli.table;

import dev.lambdify4j.cli.io.Refusal;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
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
  private final DataRows rows;
  private final boolean headless;
  private final long proseLine;
  private final List<String> names;
  private final LeftOut leftOut = new LeftOut();
  private List<Row> pending;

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
    HeaderSearch search =
        new HeaderSearch(
            sample,
            options,
            name ->
                Stream.of(Columns.baseName(name), Columns.withoutUnit(Columns.baseName(name)))
                    .map(Columns::folded)
                    .anyMatch(wanted::contains));
    layout =
        search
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
    proseLine = search.proseLine();
    long above =
        sample
            .substring(0, layout.offset())
            .lines()
            .filter(line -> !line.matches("[\\s,;]*"))
            .count();
    leftOut.add(LeftOut.Kind.COMMENT, above, options.skip() + 1L);
    String head = sample.substring(layout.offset());
    PushbackReader whole = new PushbackReader(text, head.length());
    whole.unread(head.toCharArray());
    headless = isHeadless();
    rows =
        new DataRows(
            Rows.of(
                whole,
                layout.line(),
                layout.separator(),
                Rows.hasPaddedQuotes(head, layout.separator())),
            layout,
            !headless,
            label,
            options.missing(),
            leftOut);
    pending = readChunk();
    names =
        headless
            ? IntStream.rangeClosed(1, layout.grid().width())
                .mapToObj(this::nameOfPosition)
                .toList()
            : layout.names();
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
            .allMatch(cell -> cell.isEmpty() || Row.isNumber(cell))
        && cells.stream().anyMatch(Row::isNumber);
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

  /** Returns the header, or nothing if the file has none. */
  Optional<Row> header() {
    return headless ? Optional.empty() : Optional.of(layout.header());
  }

  /** See {@link HeaderSearch#proseLine}. */
  long proseLine() {
    return proseLine;
  }

  Grid grid() {
    return layout.grid();
  }

  LeftOut leftOut() {
    return leftOut;
  }

  /** Returns the next rows, each as wide as the header; none at the end. */
  List<Row> next() {
    List<Row> chunk = pending.isEmpty() ? readChunk() : pending;
    pending = List.of();
    return chunk;
  }

  private List<Row> readChunk() {
    List<Row> chunk = new ArrayList<>();
    for (long weight = 0; chunk.size() < CHUNK_ROWS && weight < CHUNK_WEIGHT; ) {
      Row row = rows.next();
      if (row == null) {
        break;
      }
      chunk.add(row);
      for (String cell : row.cells()) {
        weight += CELL_WEIGHT + cell.length();
      }
    }
    return chunk;
  }

  /** Says how the rows were fitted to the header, and which lines have been left out. */
  public void report(Consumer<String> notes) {
    if (grid().adjusted()) {
      notes.accept(
          label
              + (!grid().hasRowNames()
                  ? ": rows have fewer cells than the header, so its last columns are taken to be empty"
                  : ": rows have one more cell than the header, so the first is taken for a row name"));
    }
    if (!leftOut.describe().isEmpty()) {
      notes.accept(label + ": left out " + String.join(", ", leftOut.describe()));
    }
  }
}
