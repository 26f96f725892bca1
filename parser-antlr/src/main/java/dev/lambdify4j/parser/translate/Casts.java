package dev.lambdify4j.parser.translate;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.function.Conversions;
import dev.lambdify4j.ir.function.FunctionTable;
import dev.lambdify4j.parser.syntax.Library;
import dev.lambdify4j.parser.syntax.Source;
import dev.lambdify4j.parser.syntax.Syntax;
import dev.lambdify4j.parser.syntax.Syntax.Kind;
import java.util.List;
import java.util.Locale;

/**
 * A type used as a function, as in {@code f32(x)}, and {@code complex(re, im)}. A number stays a
 * constant, so every constant of the IR can be written.
 */
final class Casts {
  private Casts() {}

  static Node apply(Graph graph, String function, List<Node> operands) {
    if (function.equals("complex")) {
      return operands.size() == 1
          ? apply(graph, "c128", operands)
          : graph.apply(FunctionTable.standard().get(function), operands);
    }
    if (operands.size() != 1) {
      throw new FormulaException(
          ErrorKind.TYPE, "'" + function + "' takes 1 argument, not " + operands.size());
    }
    ElementType target = ElementType.valueOf(function.toUpperCase(Locale.ROOT));
    Node operand = operands.get(0);
    if (operand.isConstant() && operand.element() == target) {
      return graph.constant(Type.scalar(target), operand.value());
    }
    return isNumber(operand)
        ? graph.constant(target, operand.doubleValue())
        : Conversions.to(graph, operand, target);
  }

  /** Returns our name for the type that NumPy calls {@code float}, {@code np.int64} and so on. */
  static String typeNamed(Source source, Syntax word) {
    Syntax type = word.is(Kind.KEYWORD, "dtype") ? word.child(0) : word;
    boolean isWord = type.children().isEmpty() && type.value() instanceof String;
    return switch (isWord ? Library.member(type.text()) : "") {
      case "float", "float64", "double", "f64" -> "f64";
      case "float32", "single", "f32" -> "f32";
      case "int", "int64", "intp", "i64" -> "i64";
      case "bool", "bool_" -> "bool";
      case "complex", "complex128", "c128" -> "c128";
      default ->
          throw source.error(
              ErrorKind.TYPE,
              type.start(),
              "the types are float, np.float32, int, bool and complex");
    };
  }

  private static boolean isNumber(Node node) {
    return node.isConstant() && node.value() instanceof Number;
  }
}
