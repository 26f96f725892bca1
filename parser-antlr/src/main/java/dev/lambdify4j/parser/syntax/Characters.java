package dev.lambdify4j.parser.syntax;

import java.util.Set;

/** The classes of characters, and what makes a name. */
public final class Characters {
  static final String SUPERSCRIPT_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

  private static final Set<String> RESERVED =
      Set.of("if", "else", "and", "or", "not", "inputs", "outputs");

  private Characters() {}

  /** Tells whether a name can be written anywhere without backquotes. */
  public static boolean isPlainName(String name) {
    return !name.isEmpty()
        && startsName(name.codePointAt(0))
        && endOfName(name, 0) == name.length()
        && !RESERVED.contains(name);
  }

  static boolean startsName(int c) {
    return c == '_' || Character.isLetter(c);
  }

  static int endOfName(String text, int start) {
    int end = start;
    while (end < text.length() && continuesName(text.codePointAt(end))) {
      end += Character.charCount(text.codePointAt(end));
    }
    while (end < text.length() && "'′″".indexOf(text.charAt(end)) >= 0) {
      end++;
    }
    return end;
  }

  private static boolean continuesName(int c) {
    return c == '_' || Character.isLetterOrDigit(c) || (c > 127 && isMarkOrSubscript(c));
  }

  private static boolean isMarkOrSubscript(int c) {
    int type = Character.getType(c);
    return type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK
        || (c >= '₀' && c <= '₉');
  }

  static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  static boolean isLineBreak(char c) {
    return c == '\n' || c == '\r';
  }

  static boolean isSpace(char c) {
    return c == ' '
        || c == '\t'
        || c == '\f'
        || (c > 127 && (Character.isSpaceChar(c) || isInvisible(c)));
  }

  /** Tells whether this is a byte order mark or a zero-width space. */
  static boolean isInvisible(char c) {
    return c == 0xFEFF || c == 0x200B;
  }

  static boolean isMinus(char c) {
    return c == '-' || c == '−' || c == '–';
  }
}
