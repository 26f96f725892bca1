package dev.lambdify4j.cli.table;

/** What stands between cells, in the order in which they are tried. */
public enum Separator {
  TAB('\t'),
  COMMA(','),
  SEMICOLON(';'),
  BAR('|'),
  /** Any run of spaces and tabs. */
  SPACE(' '),
  /** Two spaces or more, or a tab, so that a cell can hold words. */
  WIDE(' '),
  /** As {@link #SPACE}, but a date and the time after it are one cell. */
  STAMPED(' ');

  private final char symbol;

  Separator(char symbol) {
    this.symbol = symbol;
  }

  char symbol() {
    return symbol;
  }

  boolean isAligned() {
    return symbol == ' ';
  }
}
