package dev.lambdify4j.cli.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import dev.lambdify4j.cli.io.Exit;
import dev.lambdify4j.cli.io.Refusal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows below a header, without those that a person would pass over, which are counted. */
final class DataRows {
  private static final int LONGEST_FOOTER = 200;

  private final Iterator<Row> rows;
  private final Layout layout;
  private final Grid grid;
  private final String label;
  private final MissingValues missing;
  private final LeftOut leftOut;

  /** Rows that were read to see whether a footer had begun. */
  private final List<Row> ahead = new ArrayList<>();

  private int unitRows;
  private long blankLines;
  private long lastLine;

  /** Takes the rows from the header on, or if there is none, from the first that has data. */
  DataRows(
      Iterator<Row> rows,
      Layout layout,
      boolean hasHeader,
      String label,
      MissingValues missing,
      LeftOut leftOut) {
    this.rows = rows;
    this.layout = layout;
    this.label = label;
    this.missing = missing;
    this.leftOut = leftOut;
    grid = layout.grid();
    lastLine = layout.line() - 1;
    if (hasHeader) {
      read();
      unitRows = grid.unitRows();
    }
  }

  /** Returns the next row, as wide as the header, or null at the end. */
  @Nullable Row next() {
    for (Row row = take(); row != null; row = take()) {
      if (isData(row)) {
        leftOut.add(LeftOut.Kind.EMPTY, blankLines, row.line() - blankLines);
        blankLines = 0;
        return row.resized(grid.width());
      }
    }
    return null;
  }

  private @Nullable Row take() {
    return ahead.isEmpty() ? read() : ahead.remove(0);
  }

  private @Nullable Row read() {
    try {
      Row row = rows.hasNext() ? rows.next() : null;
      lastLine = row == null ? lastLine : row.line();
      return row;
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
  }

  private boolean isData(Row row) {
    if (row.isBlank() && !(row.quoted() && grid.fits(row))) {
      // Blank lines count only if a row follows them.
      blankLines += row.cells().size() <= 1 ? 1 : 0;
      leftOut.add(LeftOut.Kind.EMPTY, row.cells().size() > 1 ? 1 : 0, row.line());
      return false;
    }
    LeftOut.Kind kind = kindOf(row);
    if (kind != null) {
      leftOut.add(kind, 1, row.line());
    } else if (!grid.fits(row)) {
      throw misfit(row);
    }
    return kind == null;
  }

  private LeftOut.@Nullable Kind kindOf(Row row) {
    if (row.isComment(grid.width()) && !(grid.fits(row) && missing.contains(row.cells().get(0)))) {
      return LeftOut.Kind.COMMENT;
    } else if (unitRows > 0 && !row.isBlank()) {
      unitRows--;
      return LeftOut.Kind.UNITS;
    } else if (grid.fits(row) && startsWithADigit(row)) {
      return null;
    } else if (layout.matches() > 0 && repeatsHeader(row)) {
      unitRows = repeatsUnits() ? grid.unitRows() : 0;
      return LeftOut.Kind.HEADER;
    }
    return beginsFooter(row) ? LeftOut.Kind.FOOTER : null;
  }

  /** Spares nearly every row the slower tests. */
  private boolean startsWithADigit(Row row) {
    int column = grid.numeric().nextSetBit(0);
    String cell = column < 0 || column >= row.cells().size() ? "0" : row.cells().get(column);
    return !cell.isEmpty()
        && Character.isDigit(cell.charAt(cell.startsWith("-") && cell.length() > 1 ? 1 : 0));
  }

  /** Columns may since have been added to the first header alone. */
  private boolean repeatsHeader(Row row) {
    return Collections.indexOfSubList(layout.header().cells(), row.cells()) == 0
        && row.cells().size() >= Math.min(2, grid.width());
  }

  private boolean repeatsUnits() {
    Row next = peek(0);
    return next != null && isText(next, true);
  }

  private @Nullable Row peek(int place) {
    Row row = place < ahead.size() ? ahead.get(place) : read();
    if (row != null && place == ahead.size()) {
      ahead.add(row);
    }
    return row;
  }

  /** Tells whether text runs from here to the end, and if so leaves out the rest. */
  private boolean beginsFooter(Row first) {
    if (grid.numeric().isEmpty() || !isText(first, blankLines > 0)) {
      return false;
    }
    for (int place = 0; place < LONGEST_FOOTER; place++) {
      Row row = peek(place);
      if (row == null) {
        leftOut.add(
            LeftOut.Kind.FOOTER,
            ahead.stream().filter(each -> !each.isBlank()).count(),
            first.line());
        ahead.clear();
        return true;
      } else if (!row.isBlank() && !isText(row, true)) {
        return false;
      }
    }
    return false;
  }

  /**
   * Tells a line of text from a row with a bad cell, or one that was cut short.
   *
   * @param apart whether a blank line or other text stands above it
   */
  private boolean isText(Row row, boolean apart) {
    List<String> measured = row.cellsIn(grid.numeric());
    boolean hasNumbers = measured.stream().anyMatch(Row::isNumber);
    if (row.isTotal() && grid.numeric().get(0)) {
      return true;
    } else if (!grid.fits(row)) {
      return !row.cells().stream().allMatch(cell -> Row.isNumber(cell) || missing.contains(cell))
          && (apart || !hasNumbers || row.cells().get(0).endsWith(":"));
    }
    long words =
        measured.stream().filter(cell -> !missing.contains(cell) && !Row.isNumber(cell)).count();
    if (hasNumbers) {
      return apart && 2 * words > measured.size();
    }
    return words > 0 && (apart || words > 1 || (grid.width() > 1 && row.endsBy(1)));
  }

  private Refusal misfit(Row row) {
    int count = row.cells().size();
    String hint =
        count > grid.width() && layout.separator() == Separator.COMMA
            ? "; a cell that holds a comma needs quotes"
            : "";
    return Refusal.data(
        label
            + ", line "
            + row.line()
            + ": "
            + Refusal.quote(String.join(String.valueOf(layout.separator().symbol()), row.cells()))
            + " has "
            + count
            + (count == 1 ? " cell" : " cells")
            + ", but the header on line "
            + layout.line()
            + " has "
            + grid.width()
            + hint
            + "; --separator and --skip correct how the file is read");
  }
}
