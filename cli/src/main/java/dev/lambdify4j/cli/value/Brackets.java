package dev.lambdify4j.cli.value;

import java.util.ArrayList;
import java.util.List;

/** Finds what lies outside the brackets and quotes of formula text. */
public final class Brackets {
  private Brackets() {}

  /** Returns the trimmed parts between the separators that are outside all brackets and quotes. */
  public static List<String> split(String text, String separator) {
    List<String> parts = new ArrayList<>();
    int start = 0;
    int depth = 0;
    for (int at = 0; at < text.length(); at = next(text, at)) {
      depth += change(text.charAt(at));
      if (depth == 0 && at >= start && text.startsWith(separator, at)) {
        parts.add(text.substring(start, at).strip());
        start = at + separator.length();
      }
    }
    parts.add(text.substring(start).strip());
    return parts;
  }

  /** Tells whether a bracket is still open at the end. */
  public static boolean isOpen(String text) {
    int depth = 0;
    for (int at = 0; at < text.length(); at = next(text, at)) {
      depth += change(text.charAt(at));
    }
    return depth > 0;
  }

  /** Tells whether the text is one pair of square brackets with its content. */
  static boolean isList(String text) {
    return text.startsWith("[") && text.endsWith("]") && split(text, "]").size() == 2;
  }

  private static int change(char character) {
    return "([".indexOf(character) >= 0 ? 1 : ")]".indexOf(character) >= 0 ? -1 : 0;
  }

  private static int next(String text, int at) {
    return text.charAt(at) == '`' ? Math.max(at, text.indexOf('`', at + 1)) + 1 : at + 1;
  }
}
