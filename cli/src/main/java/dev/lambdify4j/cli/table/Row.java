package dev.lambdify4j.cli.table;

import java.util.List;

/**
 * One record of a file.
 *
 * @param line where it starts, counted from 1
 * @param cells trimmed, unless they were in quotes
 */
record Row(long line, List<String> cells) {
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
    return first.startsWith("#")
        && (cells.size() != width || first.equals("#") || first.startsWith("# "));
  }

  /** Tells whether it has a cell for each column, and nothing more but empty ones. */
  boolean fits(int width) {
    return cells.size() == width
        || (cells.size() > width
            && cells.subList(width, cells.size()).stream().allMatch(String::isEmpty));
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
