package dev.lambdify4j.parser.translate;

import dev.lambdify4j.ir.Complex;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Operator;
import dev.lambdify4j.ir.function.FunctionTable;
import dev.lambdify4j.ir.function.ScalarFunction;
import dev.lambdify4j.parser.syntax.Library;
import dev.lambdify4j.parser.syntax.Syntax;
import dev.lambdify4j.parser.syntax.Syntax.Kind;
import java.util.Map;
import java.util.Optional;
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

  /** Spellings of constants that are ordinary names unless they have a prefix. */
  private static final Map<String, String> PREFIXED_CONSTANTS =
      Map.of(
          "e", "E",
          "PI", "pi",
          "Inf", "inf",
          "Infinity", "inf",
          "NaN", "nan",
          "euler_gamma", "EulerGamma",
          "true", "True",
          "false", "False");

  private static final Map<String, String> NUMPY_FUNCTIONS =
      Map.of(
          "asarray",
          "array",
          "float64",
          "f64",
          "float32",
          "f32",
          "int64",
          "i64",
          "bool",
          "mark",
          "complex128",
          "c128");

  private final FunctionTable functions;

  Vocabulary(FunctionTable functions) {
    this.functions = functions;
  }

  static String prefixedConstant(String written) {
    String member = Library.member(written);
    return PREFIXED_CONSTANTS.getOrDefault(member, member);
  }

  /**
   * Returns one of {@link Library#CONSTANTS}. SymPy's complex infinity has no sign, so it is nan.
   */
  Node constant(Graph graph, String name) {
    return switch (name) {
      case "I" -> graph.literal(new Complex(0, 1));
      case "oo", "inf" -> graph.literal(Double.POSITIVE_INFINITY);
      case "nan", "zoo" -> graph.literal(Double.NaN);
      case "True" -> graph.bool(true);
      case "False" -> graph.bool(false);
      default -> graph.apply(functions.constant(name.equals("π") ? "pi" : name).orElseThrow());
    };
  }

  /**
   * Returns the name under which the function of a call is known. A library's own row, such as
   * {@code np.sinc}, comes before the bare name, and SciPy's serves a bare call that SymPy's does
   * not fit.
   */
  String functionOf(Syntax call) {
    boolean isBare = call.kind() == Kind.CALL;
    String member = isBare ? call.text() : Library.member(call.text());
    String library = isBare ? "" : Library.of(call.text());
    if (library.equals("np") && NUMPY_FUNCTIONS.containsKey(member)) {
      return NUMPY_FUNCTIONS.get(member);
    }
    if (isBare && !takes(member, call.children().size())) {
      library = "special";
    }
    String own = library + "." + member;
    return !library.isEmpty() && !isUserFunction(member) && functions.find(own).isPresent()
        ? own
        : member;
  }

  private boolean takes(String function, int arguments) {
    Optional<Operator> found = functions.find(function);
    return found.isPresent()
        ? !(found.get() instanceof ScalarFunction scalar) || scalar.takes(arguments)
        : FORMS.contains(function);
  }

  boolean isFunction(String name) {
    return FORMS.contains(name) || isInTable(name);
  }

  boolean isInTable(String name) {
    return functions.isCallable(name) || (name.contains(".") && functions.find(name).isPresent());
  }

  boolean isUserFunction(String name) {
    return functions.isUserFunction(name);
  }

  /** Tells whether a call such as {@code q(t)} may be the name of a parameter instead. */
  boolean yieldsToParameter(String name) {
    return name.equals("Derivative")
        || !(FunctionTable.isReserved(name) || FORMS.contains(name) || isUserFunction(name));
  }

  Set<String> functionNames() {
    Set<String> names = new TreeSet<>(functions.names());
    names.addAll(FORMS);
    return names;
  }

  FunctionTable table() {
    return functions;
  }
}
