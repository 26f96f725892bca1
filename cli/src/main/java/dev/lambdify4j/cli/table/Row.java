package dev.lambdify4j.cli.table;

import dev.lambdify4j.cli.value.DecimalMark;
import dev.lambdify4j.cli.value.NumberReader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;

/**
 * One record of a file.
 *
 * @param line where it starts, counted from 1
 * @param cells trimmed, unless they were in quotes
 * @param written how many cells the file has, before any were added or dropped to fit the header
 * @param quoted whether the first cell was in quotes
 */
record Row(long line, List<String> cells, int written, boolean quoted) {
  private static final List<String> COMMENT_MARKS = List.of("#", "%", "//");

  private static final Pattern TOTAL =
      Pattern.compile("(?i)\\s*(grand |sub)?(totals?|sum|mean|average|avg)\\W*");

  Row(long line, List<String> cells, boolean quoted) {
    this(line, cells, cells.size(), quoted);
  }

  /** Returns the comment mark that a cell starts with, or an empty string. */
  static String commentMark(String cell) {
    for (String mark : COMMENT_MARKS) {
      if (cell.startsWith(mark)) {
        return mark;
      }
    }
    return "";
  }

  /** Returns the line on which it ends, since a cell in quotes may have several. */
  long lastLine() {
    long last = line;
    for (String cell : cells) {
      for (int i = 0; i < cell.length(); i++) {
        last +=
            cell.charAt(i) == '\n' || (cell.charAt(i) == '\r' && !cell.startsWith("\n", i + 1))
                ? 1
                : 0;
      }
    }
    return last;
  }

  /** Returns it with empty cells added or dropped at the end. */
  Row resized(int width) {
    if (cells.size() == width) {
      return this;
    }
    List<String> kept = new ArrayList<>(cells.subList(0, Math.min(width, cells.size())));
    kept.addAll(Collections.nCopies(width - kept.size(), ""));
    return new Row(line, kept, written, quoted);
  }

  /** Tells whether a cell is a number under either decimal mark. */
  static boolean isNumber(String cell) {
    String text = trim(cell);
    return NumberReader.PLAIN.reads(text) || new NumberReader(DecimalMark.COMMA, true).reads(text);
  }

  boolean isTotal() {
    return TOTAL.matcher(cells.get(0)).matches();
  }

  boolean isBlank() {
    for (String cell : cells) {
      if (!cell.isBlank()) {
        return false;
      }
    }
    return true;
  }

  /** Tells a comment from a row of a table of some width whose first cell is, say, {@code #12}. */
  boolean isComment(int width) {
    String first = cells.get(0);
    String mark = commentMark(first);
    return !mark.isEmpty()
        && !quoted
        && (cells.size() != width || first.equals(mark) || first.startsWith(" ", mark.length()));
  }

  /** Tells whether it has at least some cells, and none but empty ones beyond a width. */
  boolean fits(int fewest, int width) {
    return cells.size() >= fewest && endsBy(width);
  }

  boolean endsBy(int width) {
    return cells.size() <= width
        || cells.subList(width, cells.size()).stream().allMatch(String::isEmpty);
  }

  /** Returns the cells that it has of some columns. */
  List<String> cellsIn(BitSet columns) {
    return columns.stream().filter(column -> column < cells.size()).mapToObj(cells::get).toList();
  }

  /** Returns text without the spaces around it, the no-break ones and byte order marks included. */
  static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (end > start && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean isSpace(char character) {
    return character <= ' '
        || (character > Byte.MAX_VALUE
            && (Character.isSpaceChar(character)
                || character == '\u200B'
                || character == '\uFEFF'));
  }
}
