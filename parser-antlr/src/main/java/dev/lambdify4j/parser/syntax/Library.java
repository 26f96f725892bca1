package dev.lambdify4j.parser.syntax;

import java.util.List;
import java.util.Map;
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
          """
          sum prod mean std var max min ptp argmax argmin any all cumsum cumprod dot cross trace
          transpose det inv norm diagonal reshape flatten ravel squeeze swapaxes repeat take
          argsort searchsorted adjoint cholesky solve LUsolve
          clip round conj conjugate copy astype diff subs"""
              .split("\\s"));

  static final List<String> ATTRIBUTES =
      List.of("T", "real", "imag", "shape", "size", "ndim", "mT", "H");

  /** Each prefix, and the library that it stands for in the names of the function table. */
  private static final Map<String, String> PREFIXES =
      Map.ofEntries(
          Map.entry("np", "np"),
          Map.entry("numpy", "np"),
          Map.entry("np.linalg", "np"),
          Map.entry("numpy.linalg", "np"),
          Map.entry("np.add", "np.add"),
          Map.entry("np.subtract", "np.subtract"),
          Map.entry("np.multiply", "np.multiply"),
          Map.entry("np.minimum", "np.minimum"),
          Map.entry("np.maximum", "np.maximum"),
          Map.entry("math", "math"),
          Map.entry("Math", "Math"),
          Map.entry("StrictMath", "Math"),
          Map.entry("sp", "sp"),
          Map.entry("sympy", "sp"),
          Map.entry("scipy", "scipy"),
          Map.entry("special", "special"),
          Map.entry("scipy.special", "special"),
          Map.entry("sp.special", "special"));

  /** Prefixes that are also likely names of variables, which keep their methods and attributes. */
  private static final Set<String> WEAK_PREFIXES = Set.of("special", "scipy", "StrictMath");

  private Library() {}

  /** Tells whether {@code prefix.member} is one name. {@code sp.T} transposes a matrix. */
  static boolean has(String prefix, String member) {
    return PREFIXES.containsKey(prefix)
        && !member.equals("T")
        && !(WEAK_PREFIXES.contains(prefix)
            && (METHODS.contains(member) || ATTRIBUTES.contains(member)));
  }

  /** Returns the library of a prefixed name: np, math, Math, sp, scipy or special; or else "". */
  public static String of(String name) {
    return PREFIXES.getOrDefault(name.substring(0, Math.max(0, name.lastIndexOf('.'))), "");
  }

  /** Returns a name without its prefix. */
  public static String member(String name) {
    return name.substring(name.lastIndexOf('.') + 1);
  }

  public static boolean isNumPy(String name) {
    return of(name).equals("np");
  }
}
