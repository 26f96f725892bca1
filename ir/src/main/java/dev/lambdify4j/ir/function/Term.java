package dev.lambdify4j.ir.function;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Complex;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import java.util.ArrayList;
import java.util.List;

/**
 * A scalar-level node with the language's functions on it, in which derivatives and definitions are
 * written once for every type. A plain number is a weak real.
 */
public record Term(Graph graph, Node node) {
  /** Applies a standard function to this and further operands. */
  public Term call(String function, Term... others) {
    List<Node> operands = new ArrayList<>(List.of(node));
    for (Term other : others) {
      operands.add(other.node);
    }
    return new Term(graph, graph.apply(FunctionTable.standard().get(function), operands));
  }

  public Term number(double value) {
    return new Term(graph, graph.literal(value));
  }

  /** Returns the imaginary unit times a number. */
  public Term imaginary(double value) {
    return new Term(graph, graph.literal(new Complex(0, value)));
  }

  public Term to(ElementType target) {
    return new Term(graph, Conversions.to(graph, node, target));
  }

  public boolean isComplex() {
    return node.element() == ElementType.C128;
  }

  public Term plus(Term other) {
    return other.node.applies("neg")
        ? minus(new Term(graph, other.node.operand(0)))
        : call("+", other);
  }

  Term plus(double other) {
    return plus(number(other));
  }

  Term minus(Term other) {
    return call("-", other);
  }

  Term minus(double other) {
    return minus(number(other));
  }

  public Term times(Term other) {
    if (isOne()) {
      return other;
    }
    return other.isOne() ? this : call("*", other);
  }

  Term times(double other) {
    return times(number(other));
  }

  public Term over(Term other) {
    return call("/", other);
  }

  Term reciprocal() {
    return number(1).over(this);
  }

  public Term negated() {
    return call("neg");
  }

  Term squared() {
    return times(this);
  }

  Term equalTo(double other) {
    return call("==", number(other));
  }

  /** Chooses lazily by this condition. */
  public Term select(Term whenTrue, Term whenFalse) {
    return call("where", whenTrue, whenFalse);
  }

  private boolean isOne() {
    return node.isConstant() && node.type().weak() && !isComplex() && node.doubleValue() == 1;
  }
}
