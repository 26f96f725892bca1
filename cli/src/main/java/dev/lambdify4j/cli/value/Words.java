package dev.lambdify4j.cli.value;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds what may be names in formula text without parsing it, so it finds a few too many. */
public final class Words {
  /** Matches a name, bare or in backquotes. */
  public static final String NAME =
      "`[^`\\r\\n]+`|[\\p{L}_][\\p{L}\\p{M}\\p{Nd}_\\u2080-\\u2089]*['\u2032]*";

  private static final Pattern WORD = Pattern.compile("(" + NAME + ")(?=(\\([^()]*\\))?)");
  private static final Pattern COMMENT = Pattern.compile("(`[^`\\r\\n]*`)|#.*");

  private Words() {}

  /** Returns the words outside comments, and calls such as {@code q(t)}, which can be names too. */
  public static Set<String> of(String text) {
    Set<String> words = new LinkedHashSet<>();
    Matcher word = WORD.matcher(withoutComments(text));
    while (word.find()) {
      words.add(unquoted(word.group(1)));
      if (word.group(2) != null) {
        words.add(word.group(1) + word.group(2));
      }
    }
    return words;
  }

  public static String withoutComments(String text) {
    return COMMENT.matcher(text).replaceAll("$1");
  }

  public static String unquoted(String name) {
    return name.length() > 2 && name.startsWith("`") && name.endsWith("`")
        ? name.substring(1, name.length() - 1)
        : name;
  }
}
