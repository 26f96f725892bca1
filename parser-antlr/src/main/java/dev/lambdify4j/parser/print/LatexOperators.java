package dev.lambdify4j.parser.print;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What a reader of mathematics sees in a node: one sign for all spellings, and a leading minus. */
final class LatexOperators {
  private final Statements statements;
  private final Map<Node, Boolean> negative = new HashMap<>();

  LatexOperators(Statements statements) {
    this.statements = statements;
  }

  /** Returns the node that is written in place of one that changes nothing to the eye. */
  Node shown(Node node) {
    Node shown = node;
    while (statements.nameOf(shown) == null && !behind(shown).equals(shown)) {
      shown = behind(shown);
    }
    return shown;
  }

  /** Takes one step of {@link #shown}. */
  static Node behind(Node node) {
    return switch (spelling(node)) {
      case "mark", "pos", "signed_zeros" -> node.operand(0);
      case "and", "or", "Xor" -> node.operands().size() == 1 ? node.operand(0) : node;
      case "where" -> isPrincipalPower(node.operand(1), node.operand(2)) ? node.operand(1) : node;
      default -> node;
    };
  }

  /** {@code principal} chooses between a real power and the same one of a complex base. */
  private static boolean isPrincipalPower(Node real, Node complex) {
    return real.applies("**")
        && complex.applies("**")
        && complex.operand(0).applies("signed_zeros")
        && real.operands().equals(List.of(complex.operand(0).operand(0), complex.operand(1)));
  }

  /**
   * Returns the operator or function that is written for a node, or "" if it is a leaf or named.
   */
  String of(Node node) {
    Node shown = shown(node);
    return statements.nameOf(shown) == null ? spelling(shown) : "";
  }

  static String spelling(Node node) {
    if (node.kind() != Node.Kind.APPLY || !node.operator().isBuiltIn()) {
      return "";
    }
    boolean isLogic = node.element() == ElementType.BOOL;
    return switch (node.name()) {
      case "Eq" -> "==";
      case "Ne" -> "!=";
      case "Lt" -> "<";
      case "Le" -> "<=";
      case "Gt" -> ">";
      case "Ge" -> ">=";
      case "And", "&" -> isLogic ? "and" : "&";
      case "Or", "|" -> isLogic ? "or" : "|";
      case "Not", "~" -> isLogic ? "not" : "~";
      case "Mod" -> "%";
      case "pow" -> "**";
      case "Rational" -> "/";
      default -> node.name();
    };
  }

  /** Tells whether a node is a negation, or a product or quotient that starts with one. */
  boolean isNegative(Node node) {
    List<Node> products = new ArrayList<>();
    Node first = shown(node);
    while (!negative.containsKey(first) && List.of("*", "/", "@").contains(of(first))) {
      products.add(first);
      first = shown(first.operand(0));
    }
    boolean isNumber = first.isConstant() && statements.nameOf(first) == null;
    boolean result =
        negative.getOrDefault(
            first, isNumber ? LatexNumbers.isNegative(first) : of(first).equals("neg"));
    products.forEach(product -> negative.put(product, result));
    return result;
  }
}
