package dev.lambdify4j.parser.translate;

import dev.lambdify4j.ir.Complex;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Operator;
import dev.lambdify4j.ir.function.FunctionTable;
import dev.lambdify4j.ir.function.ScalarFunction;
import dev.lambdify4j.ir.tensor.ArrayOperator;
import dev.lambdify4j.parser.syntax.Library;
import dev.lambdify4j.parser.syntax.Syntax;
import dev.lambdify4j.parser.syntax.Syntax.Kind;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The constants and functions that a text may use without defining them. */
final class Vocabulary {
  /** Calls that the translation itself gives a meaning. */
  private static final Set<String> FORMS =
      Set.of(
          "Piecewise",
          "diff",
          "Derivative",
          "f64",
          "f32",
          "i64",
          "bool",
          "mark",
          "c128",
          "complex");

  /** The same, but these yield to a user's function and to a parameter such as {@code q(t)}. */
  private static final Set<String> WEAK_FORMS =
      Set.of("piecewise", "select", "principal", "exp_polar", "astype", "Subs", "subs");

  /** Spellings of constants that are ordinary names unless they have a prefix. */
  private static final Map<String, String> PREFIXED_CONSTANTS =
      Map.of(
          "e", "E",
          "PI", "pi",
          "Inf", "inf",
          "Infinity", "inf",
          "NaN", "nan",
          "euler_gamma", "EulerGamma",
          "TAU", "tau");

  /** Constants that are newer than the names of some parameters, and so yield to free names. */
  private static final Set<String> WEAK_CONSTANTS =
      Set.of("Catalan", "TribonacciConstant", "true", "false", "TRUE", "FALSE");

  /** SciPy's functions of these names give whole polynomials or tables, unlike SymPy's. */
  private static final Set<String> SCIPY_TABLES =
      Set.of("bernoulli", "euler", "legendre", "hermite", "laguerre", "jacobi", "gegenbauer");

  private final FunctionTable functions;
  private final Map<String, Boolean> shorthands = new HashMap<>();

  Vocabulary(FunctionTable functions) {
    this.functions = functions;
  }

  static String prefixedConstant(String written) {
    String member = Library.member(written);
    return PREFIXED_CONSTANTS.getOrDefault(member, member);
  }

  static boolean isWeakConstant(String name) {
    return WEAK_CONSTANTS.contains(name);
  }

  static boolean isPrefixedConstant(String name) {
    return Library.CONSTANTS.contains(name) || isWeakConstant(name) || name.equals("tau");
  }

  /** Returns a constant. SymPy's complex infinity has no sign, so it is nan. */
  Node constant(Graph graph, String name) {
    return switch (name) {
      case "I" -> graph.literal(new Complex(0, 1));
      case "oo", "inf" -> graph.literal(Double.POSITIVE_INFINITY);
      case "nan", "zoo" -> graph.literal(Double.NaN);
      case "tau" -> graph.apply(functions.get("*"), graph.literal(2), constant(graph, "pi"));
      case "True", "true", "TRUE" -> graph.bool(true);
      case "False", "false", "FALSE" -> graph.bool(false);
      default -> graph.apply(functions.constant(name.equals("π") ? "pi" : name).orElseThrow());
    };
  }

  /**
   * Returns the name under which the function of a call is known. A library's own row, such as
   * {@code np.round}, comes before the bare name, and SciPy's serves a bare call that SymPy's does
   * not fit.
   */
  String functionOf(Syntax call) {
    boolean isBare = call.kind() == Kind.CALL;
    String member = isBare ? call.text() : Library.member(call.text());
    if (isUserFunction(member)) {
      return member;
    }
    String library = isBare ? "" : isMethod(call) ? "np" : Library.of(call.text());
    if (!isBare && isShorthand(library + "." + member)) {
      return library + "." + member;
    }
    String array = isBare ? null : ArrayCalls.prefixed(Library.of(call.text()), member);
    if (array != null) {
      return array;
    }
    if (library.equals("special") && SCIPY_TABLES.contains(member)) {
      return "special." + member;
    }
    boolean mayBeSciPy =
        library.equals("special")
            || (isBare && !isShorthand(member) && !takes(member, call.children().size()));
    return mayBeSciPy && isFunction("special." + member) ? "special." + member : member;
  }

  static boolean isMethod(Syntax call) {
    return call.kind() == Kind.LIBRARY_CALL && !call.text().contains(".");
  }

  boolean isShorthand(String name) {
    return shorthands.computeIfAbsent(name, key -> ShorthandTable.ROWS.contains("\n" + key + "("))
        && !isUserFunction(name);
  }

  static boolean isForm(String name) {
    return FORMS.contains(name) || WEAK_FORMS.contains(name);
  }

  private boolean takes(String function, int arguments) {
    if (isForm(function)) {
      return true;
    }
    Operator found = functions.find(function).orElse(null);
    return found instanceof ScalarFunction scalar ? scalar.takes(arguments) : found != null;
  }

  boolean isFunction(String name) {
    return isForm(name) || isShorthand(name) || isInTable(name);
  }

  /** Tells whether a function may take {@code None}, as no function of plain scalars does. */
  boolean hasOptions(String name) {
    return isShorthand(name) || functions.find(name).orElse(null) instanceof ArrayOperator;
  }

  boolean isInTable(String name) {
    return functions.isCallable(name) || (name.contains(".") && functions.find(name).isPresent());
  }

  boolean isUserFunction(String name) {
    return functions.isUserFunction(name) && !FORMS.contains(name);
  }

  /**
   * Tells whether a function that no helper hides is one of the newer constructs that bind names.
   */
  boolean bindsNames(String name) {
    return switch (name) {
      case "Integral", "integrate", "nsolve", "fold", "scan" -> !isUserFunction(name);
      default -> false;
    };
  }

  /** Tells whether a call such as {@code q(t)} may be the name of a parameter instead. */
  boolean yieldsToParameter(String name) {
    String member = Library.member(name);
    return name.equals("Derivative")
        || !(FunctionTable.isReserved(member) || FORMS.contains(name) || isUserFunction(name));
  }

  /** Returns what may be called after a library's prefix, or after none. */
  Set<String> functionNames(String library) {
    Set<String> names = new TreeSet<>(functions.names());
    names.addAll(FORMS);
    names.addAll(WEAK_FORMS);
    ShorthandTable.ROWS
        .lines()
        .filter(row -> !row.isEmpty())
        .map(row -> row.substring(0, row.indexOf('(')))
        .filter(name -> !name.contains(".") || Library.of(name).equals(library))
        .forEach(name -> names.add(Library.member(name)));
    return names;
  }

  FunctionTable table() {
    return functions;
  }
}
