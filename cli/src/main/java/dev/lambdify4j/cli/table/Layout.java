package dev.lambdify4j.cli.table;

import java.util.List;

/**
 * One way to read a file: a line as its header, cut at a separator.
 *
 * @param offset where the line starts in the file's text
 * @param matches how many of the names the formula mentions
 * @param dataLine the first line below with numbers under those names, or {@link #NO_DATA}
 * @param regular whether the next rows are as wide as the header
 */
record Layout(
    int offset,
    long line,
    Separator separator,
    List<String> names,
    int matches,
    long dataLine,
    boolean regular) {
  static final long NO_DATA = Long.MAX_VALUE;

  boolean hasData() {
    return dataLine != NO_DATA;
  }

  boolean isTabular() {
    return regular && names.size() > 1;
  }

  Layout with(Separator other) {
    return new Layout(offset, line, other, names, matches, dataLine, regular);
  }
}
