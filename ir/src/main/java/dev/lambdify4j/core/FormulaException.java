package dev.lambdify4j.core;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Every failure to compile, load or evaluate a formula.
 *
 * <pre>{@code
 * 1:1: unknown function 'sine'; did you mean 'sin'?
 *   sine(x)
 *   ^
 * }</pre>
 */
public final class FormulaException extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int EXCERPT_RADIUS = 60;

  private final ErrorKind kind;
  private final String reason;
  private final int line;
  private final int column;

  /** Reports a fault that has no place in the text. */
  public FormulaException(ErrorKind kind, String reason) {
    this(kind, reason, null);
  }

  /** Reports a fault that another one caused. */
  public FormulaException(ErrorKind kind, String reason, @Nullable Throwable cause) {
    this(kind, reason, reason, 0, 0, cause);
  }

  private FormulaException(
      ErrorKind kind,
      String reason,
      String message,
      int line,
      int column,
      @Nullable Throwable cause) {
    super(message, cause);
    this.kind = kind;
    this.reason = reason;
    this.line = line;
    this.column = column;
  }

  /**
   * Returns this fault with a line, a column and a caret, or itself if it has them.
   *
   * @param text the formula's text
   * @param offset the index of the offending {@code char} in it
   */
  public FormulaException at(String text, int offset) {
    if (line > 0) {
      return this;
    }
    int at = Math.max(0, Math.min(offset, text.length()));
    int lineNumber = 1;
    int start = text.startsWith("\uFEFF") ? Math.min(1, at) : 0;
    for (int i = 0; i < at; i++) {
      char c = text.charAt(i);
      if (c == '\n' || (c == '\r' && !text.startsWith("\n", i + 1))) {
        lineNumber++;
        start = i + 1;
      }
    }
    int columnNumber = text.codePointCount(start, at) + 1;
    String message = lineNumber + ":" + columnNumber + ": " + reason + excerpt(text, start, at);
    return new FormulaException(kind, reason, message, lineNumber, columnNumber, getCause());
  }

  private static String excerpt(String text, int lineStart, int at) {
    int from = Math.max(lineStart, at - EXCERPT_RADIUS);
    int to = at;
    while (to < text.length() && to < at + EXCERPT_RADIUS && "\r\n".indexOf(text.charAt(to)) < 0) {
      to++;
    }
    String before = (from > lineStart ? "..." : "") + text.substring(from, at);
    String shown = before + text.substring(at, to) + (to == at + EXCERPT_RADIUS ? "..." : "");
    return "\n  "
        + shown.replaceAll("[\\p{Cc}\\p{Cs}]", " ")
        + "\n  "
        + " ".repeat(before.codePointCount(0, before.length()))
        + "^";
  }

  /** Returns what sort of fault this is. */
  public ErrorKind kind() {
    return kind;
  }

  /** Returns the message without the position and the caret. */
  public String reason() {
    return reason;
  }

  /** Returns the line, counted from 1, if the fault comes from the text. */
  public OptionalInt line() {
    return line > 0 ? OptionalInt.of(line) : OptionalInt.empty();
  }

  /** Returns the column, counted from 1 in code points, if the fault comes from the text. */
  public OptionalInt column() {
    return line > 0 ? OptionalInt.of(column) : OptionalInt.empty();
  }
}
