package dev.lambdify4j.parser.print;

import dev.lambdify4j.ir.Node;

/** How tightly a written node holds together, loosest first. */
enum Precedence {
  OR,
  AND,
  NOT,
  COMPARISON,
  UNION,
  INTERSECTION,
  SHIFT,
  SUM,
  PRODUCT,
  SIGN,
  POWER,
  ATOM;

  /** Returns the precedence of the operator that a node applies, or {@link #ATOM}. */
  static Precedence of(Node node) {
    return node.kind() == Node.Kind.APPLY ? of(node.name()) : ATOM;
  }

  static Precedence of(String operator) {
    return switch (operator) {
      case "or" -> OR;
      case "and" -> AND;
      case "not" -> NOT;
      case "<", "<=", ">", ">=", "==", "!=" -> COMPARISON;
      case "|" -> UNION;
      case "&" -> INTERSECTION;
      case "<<", ">>" -> SHIFT;
      case "+", "-" -> SUM;
      case "*", "/", "//", "%", "@" -> PRODUCT;
      case "neg", "pos", "~" -> SIGN;
      case "**" -> POWER;
      default -> ATOM;
    };
  }

  boolean isBelow(Precedence other) {
    return compareTo(other) < 0;
  }

  /** Tells whether a run of such operators needs no brackets on the left. */
  boolean chains() {
    return this != NOT && this != COMPARISON && isBelow(SIGN);
  }

  /** Returns the loosest precedence that a left operand may have without brackets. */
  Precedence left() {
    return chains() ? this : right();
  }

  /** Returns the loosest precedence that a right or only operand may have without brackets. */
  Precedence right() {
    return switch (this) {
      case OR -> AND;
      case AND -> NOT;
      case NOT -> COMPARISON;
      // The reader refuses most bare & and | inside a comparison.
      case COMPARISON, INTERSECTION -> SHIFT;
      case UNION -> INTERSECTION;
      case SHIFT -> SUM;
      case SUM -> PRODUCT;
      case PRODUCT -> SIGN;
      case SIGN -> POWER;
      case POWER, ATOM -> ATOM;
    };
  }
}
