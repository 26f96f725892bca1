package dev.lambdify4j.parser.syntax;

import java.util.List;
import java.util.Set;

/** The constants, prefixes and members that text from NumPy, SymPy and Java brings along. */
public final class Library {
  public static final Set<String> CONSTANTS =
      Set.of(
          "pi",
          "π",
          "E",
          "I",
          "oo",
          "inf",
          "nan",
          "zoo",
          "True",
          "False",
          "EulerGamma",
          "GoldenRatio");

  static final List<String> METHODS =
      List.of(
          "sum",
          "prod",
          "mean",
          "dot",
          "cross",
          "trace",
          "transpose",
          "det",
          "inv",
          "norm",
          "clip",
          "conj",
          "conjugate",
          "diff",
          "max",
          "min",
          "any",
          "all");

  private static final Set<String> PREFIXES =
      Set.of("np", "numpy", "np.linalg", "numpy.linalg", "math", "Math", "sp", "sympy");

  private Library() {}

  static boolean isPrefix(String name) {
    return PREFIXES.contains(name);
  }

  /** Returns a name without its prefix. */
  public static String member(String name) {
    return name.substring(name.lastIndexOf('.') + 1);
  }

  public static boolean isNumPy(String name) {
    return name.startsWith("np.") || name.startsWith("numpy.");
  }
}
