package dev.lambdify4j.parser.syntax;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Limit;
import dev.lambdify4j.ir.Limits;

/** A formula's text with the limits on it, and the errors that point into it. */
public record Source(String text, Limits limits) {
  private static final int LONGEST_EXCERPT = 80;

  public FormulaException error(ErrorKind kind, int offset, String reason) {
    return new FormulaException(kind, reason).at(text, offset);
  }

  public FormulaException syntaxError(int offset, String reason) {
    return error(ErrorKind.SYNTAX, offset, reason);
  }

  public void require(Limit limit, long amount, int offset) {
    try {
      limits.require(limit, amount);
    } catch (FormulaException refusal) {
      throw refusal.at(text, offset);
    }
  }

  /** Returns a part of the text on one line, short enough for a message. */
  public String excerpt(int from, int to) {
    return shorten(text.substring(from, to)).strip().replaceAll("\\s+", " ");
  }

  public String excerpt(Syntax syntax) {
    return excerpt(syntax.start(), syntax.end());
  }

  /** Returns a name in quotes, short enough for a message. */
  public static String quote(String name) {
    return "'" + shorten(name) + "'";
  }

  private static String shorten(String part) {
    int kept = LONGEST_EXCERPT / 2;
    return part.length() <= LONGEST_EXCERPT
        ? part
        : part.substring(0, kept) + " ... " + part.substring(part.length() - kept);
  }

  /** Returns a character, or 0 past the end. */
  char at(int offset) {
    return offset < text.length() ? text.charAt(offset) : 0;
  }

  int codePointAt(int offset) {
    return offset < text.length() ? text.codePointAt(offset) : 0;
  }
}
