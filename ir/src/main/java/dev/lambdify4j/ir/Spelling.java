package dev.lambdify4j.ir;

import java.util.Collection;
import java.util.Locale;

/** Finds the known name nearest to a mistyped one. */
public final class Spelling {
  private static final int LONGEST_COMPARED = 64;

  private Spelling() {}

  /** Returns {@code "; did you mean 'sin'?"}, or nothing if no known name is near. */
  public static String suggestion(String typed, Collection<String> known) {
    String best = "";
    int bestDistance = Math.max(2, typed.length() / 2) + 1;
    for (String name : known) {
      if (Math.abs(name.length() - typed.length()) <= bestDistance
          && typed.length() <= LONGEST_COMPARED) {
        int distance = distance(typed.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT));
        boolean tie = distance == bestDistance && !best.isEmpty() && typed.startsWith(name);
        if (distance < Math.max(typed.length(), name.length())
            && (distance < bestDistance || tie)) {
          best = name;
          bestDistance = distance;
        }
      }
    }
    return best.isEmpty() ? "" : "; did you mean '" + best + "'?";
  }

  /**
   * As {@link #suggestion}, but only for a plain slip: the wrong case, one wrong letter in a word,
   * or two in a long one. Among many names, some are always near by chance.
   */
  public static String slip(String typed, Collection<String> known) {
    int most = typed.length() < 3 ? 0 : typed.length() < 8 ? 1 : 2;
    String lower = typed.toLowerCase(Locale.ROOT);
    return suggestion(
        typed,
        known.stream()
            .filter(name -> Math.abs(name.length() - typed.length()) <= most)
            .filter(name -> name.length() <= LONGEST_COMPARED)
            .filter(name -> distance(lower, name.toLowerCase(Locale.ROOT)) <= most)
            .toList());
  }

  /** Counts insertions, deletions, replacements and swaps of neighbours. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
