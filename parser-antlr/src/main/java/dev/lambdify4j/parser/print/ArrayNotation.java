package dev.lambdify4j.parser.print;

import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.tensor.ArrayFunction;
import dev.lambdify4j.ir.tensor.DerivedFunction;
import dev.lambdify4j.ir.tensor.Signature;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Writes tuples, and the calls of array functions with their keywords, as text and as LaTeX. */
final class ArrayNotation {
  private static final Map<String, String> INFIX =
      Map.of(
          "kron", "\\otimes",
          "KroneckerProduct", "\\otimes",
          "ArrayTensorProduct", "\\boxtimes",
          "HadamardProduct", "\\odot",
          "DotProduct", "\\cdot",
          "MatMul", "\\,",
          "MatAdd", "+",
          "ArrayAdd", "+");

  private static final Map<String, String> SUPERSCRIPTS =
      Map.of("Adjoint", "\\dagger", "matrix_transpose", "\\mathsf{T}");

  private static final Map<String, String> SYMBOLS =
      Map.of("Identity", "I", "ZeroMatrix", "\\mathbf{0}", "OneMatrix", "\\mathbf{1}");

  private ArrayNotation() {}

  static boolean writes(Node node) {
    return node.operator() instanceof DerivedFunction
        || node.applies("()")
        || (node.operator() instanceof ArrayFunction
            && ArrayFunction.takesAxis(node.name())
            && node.operands().size() > 1);
  }

  /** Tells whether a text operand is a word of the language, and not a string. */
  static boolean isWord(Node text) {
    return Signature.isNone(text) || text.name().equals("...");
  }

  static Phrase text(Node node) {
    if (node.applies("()")) {
      return Phrase.of("(")
          .join(node.operands(), ", ")
          .add(node.operands().size() == 1 ? ",)" : ")");
    }
    return Phrase.of(node.name() + "(").add(arguments(node, name -> name + "=")).add(")");
  }

  static String latexOfText(Node text) {
    return switch (text.name()) {
      case "" -> "";
      case "..." -> "\\dots";
      case Signature.NONE -> "\\mathrm{None}";
      default -> LatexNames.text(text.name());
    };
  }

  /** Returns how tightly the LaTeX of a node binds. */
  static Precedence latexPrecedence(Node node) {
    return INFIX.containsKey(node.name())
        ? Precedence.SUM
        : isRaised(node) ? Precedence.POWER : Precedence.ATOM;
  }

  private static boolean isRaised(Node node) {
    return SUPERSCRIPTS.containsKey(node.name())
        || node.applies("matrix_power")
        || node.applies("HadamardPower");
  }

  /** Takes how to write an operand as a single symbol or in brackets. */
  static Phrase latex(Node node, Function<Node, Phrase> closed) {
    String name = node.name();
    List<Node> operands = node.operands();
    if (INFIX.containsKey(name)) {
      Phrase phrase = new Phrase();
      String symbol = "";
      for (Node factor : operands.size() == 1 ? operands.get(0).operands() : operands) {
        phrase.add(symbol).add(closed.apply(factor));
        symbol = " " + INFIX.get(name) + " ";
      }
      return phrase;
    }
    if (isRaised(node)) {
      return closed
          .apply(operands.get(0))
          .add(
              "^{" + SUPERSCRIPTS.getOrDefault(name, name.equals("HadamardPower") ? "\\circ " : ""))
          .join(operands.subList(1, operands.size()), "")
          .add("}");
    }
    if (SYMBOLS.containsKey(name)) {
      return Phrase.of(SYMBOLS.get(name) + "_{").join(operands, " \\times ").add("}");
    }
    if (name.equals("BlockMatrix") && operands.get(0).applies("()")) {
      Phrase phrase = new Phrase();
      String start = "\\begin{bmatrix} ";
      for (Node row : operands.get(0).operands()) {
        phrase.add(start).join(row.applies("()") ? row.operands() : List.of(row), " & ");
        start = row.applies("()") ? " \\\\ " : " & ";
      }
      return phrase.add(" \\end{bmatrix}");
    }
    return name.equals("()")
        ? Phrase.of("\\left(").join(operands, ", ").add("\\right)")
        : Phrase.of(
                LatexNames.function(name.replace("np.linalg.", "").replace("np.", "")) + "\\left(")
            .add(arguments(node, keyword -> "\\mathrm{" + keyword.replace("_", "\\_") + "} = "))
            .add("\\right)");
  }

  /** An argument that may be left out is written with its name. */
  private static Phrase arguments(Node use, UnaryOperator<String> keyword) {
    if (!(use.operator() instanceof DerivedFunction function)) {
      return new Phrase().join(use.operands(), ", " + keyword.apply("axis"));
    }
    Phrase phrase = new Phrase();
    String separator = "";
    for (int i = 0; i < use.operands().size(); i++) {
      Signature.Parameter parameter = function.signature().parameters().get(i);
      Node operand = use.operand(i);
      List<Node> written =
          parameter.variadic()
              ? operand.operands()
              : Signature.isAbsent(operand) ? List.of() : List.of(operand);
      for (Node each : written) {
        // NumPy has no name for the second argument of these.
        boolean named =
            !parameter.byDefault().isEmpty()
                && !(i == 1 && (use.applies("arange") || use.applies("np.gradient")));
        phrase.add(separator + (named ? keyword.apply(parameter.name()) : "")).add(each);
        separator = ", ";
      }
    }
    return phrase;
  }
}
