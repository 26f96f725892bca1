package dev.lambdify4j.ir.pass;

import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.Operator;
import dev.lambdify4j.ir.Program;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** The frame of a pass that replaces the uses of some operators, and keeps every type. */
final class Applications {
  private Applications() {}

  /** Replaces each chosen use, inner ones first. Returns the program itself if it has none. */
  static Program replace(
      Program program, Predicate<Operator> chosen, Function<Graph, UnaryOperator<Node>> rule) {
    if (program.nodes().stream().noneMatch(node -> applies(node, chosen))) {
      return program;
    }
    Graph graph = Graph.extending(program);
    return Nodes.rewrite(program, graph, replacing(graph, chosen, rule.apply(graph)));
  }

  static Nodes.Rule replacing(Graph graph, Predicate<Operator> chosen, UnaryOperator<Node> rule) {
    return (node, operands) -> {
      Node rebuilt = graph.rebuild(node, operands);
      return applies(rebuilt, chosen) ? rule.apply(rebuilt) : rebuilt;
    };
  }

  static boolean applies(Node node, Predicate<Operator> chosen) {
    return node.kind() == Node.Kind.APPLY && chosen.test(node.operator());
  }
}
