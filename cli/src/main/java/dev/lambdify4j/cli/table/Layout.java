package dev.lambdify4j.cli.table;

import java.util.BitSet;
import java.util.List;

/**
 * One way to read a file: a line as its header, cut at a separator.
 *
 * @param offset where the line starts in the file's text
 * @param matched the columns whose names the formula mentions
 * @param dataLine the first line below with numbers under those names, or {@link #NO_DATA}
 */
record Layout(
    int offset, Row header, Separator separator, Grid grid, BitSet matched, long dataLine) {
  static final long NO_DATA = Long.MAX_VALUE;

  long line() {
    return header.line();
  }

  List<String> names() {
    return grid.names();
  }

  int matches() {
    return matched.cardinality();
  }

  boolean hasData() {
    return dataLine != NO_DATA;
  }

  boolean isTabular() {
    return grid.regular() && grid.width() > 1;
  }

  boolean fitsExactly() {
    return isTabular() && !grid.adjusted();
  }

  Layout with(Separator other) {
    return new Layout(offset, header, other, grid, matched, dataLine);
  }
}
