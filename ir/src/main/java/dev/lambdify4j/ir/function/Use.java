package dev.lambdify4j.ir.function;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Operator;
import java.util.List;
import java.util.stream.IntStream;

/** One use of a function, as its derivative or its definition sees it. */
final class Use {
  private final Graph graph;
  private final Node node;
  private final ElementType working;

  Use(Graph graph, ScalarFunction function, Node node) {
    this.graph = graph;
    this.node = node;
    working = function.workingType(node.operands()).element();
  }

  Term result() {
    return new Term(graph, node);
  }

  int count() {
    return node.operands().size();
  }

  Term x() {
    return operand(0);
  }

  Term y() {
    return operand(1);
  }

  /** Returns an operand as wide as the working type. What is weak stays so, and real stays real. */
  Term operand(int index) {
    Term operand = new Term(graph, node.operand(index));
    if (operand.node().type().weak() || operand.isComplex()) {
      return operand;
    }
    return operand.to(working == ElementType.C128 ? ElementType.F64 : working);
  }

  /** Returns an operand that is complex if any is, as a logarithm of a negative number needs. */
  Term promotedOperand(int index) {
    return working == ElementType.C128 ? operand(index).to(working) : operand(index);
  }

  /** Applies another function to the same operands. */
  Term of(Operator other) {
    List<Node> operands = IntStream.range(0, count()).mapToObj(i -> operand(i).node()).toList();
    return new Term(graph, graph.apply(other, operands));
  }
}
