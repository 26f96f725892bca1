package dev.lambdify4j.ir.tensor.lower;

import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.GATHER;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Limits;
import dev.lambdify4j.ir.Named;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.tensor.indexed.Form;
import dev.lambdify4j.ir.tensor.indexed.IndexGraph;
import dev.lambdify4j.kernel.Operation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;

/** Copies the scalar work of one stage into a program of its own. */
final class KernelCopy {
  private final Graph graph;
  private final Predicate<Node> isArgument;
  private final Map<Node, Node> copies = new HashMap<>();
  private final Map<List<Node>, List<Node>> tables = new HashMap<>();
  private final List<Node> parameters = new ArrayList<>();
  private final List<ArrayPlan.Argument> arguments = new ArrayList<>();

  KernelCopy(Limits limits, Predicate<Node> isArgument) {
    graph = new Graph(limits);
    this.isArgument = isArgument;
  }

  ArrayPlan.Fused of(List<Node> results) {
    for (Node node : Nodes.walk(results, this::operandsWithin)) {
      copies.put(node, copy(node));
    }
    List<Named> outputs =
        results.stream().map(n -> new Named(ArrayPlan.nameOf(n), copyOf(n))).toList();
    return new ArrayPlan.Fused(new Program(graph, parameters, outputs), List.copyOf(arguments));
  }

  private List<Node> operandsWithin(Node node) {
    if (isArgument.test(node)) {
      return List.of();
    }
    return Form.of(node).is(GATHER) ? IndexGraph.positions(node) : node.operands();
  }

  private Node copy(Node node) {
    if (isArgument.test(node)) {
      return parameter(
          node, ArrayPlan.Role.VALUE, ArrayPlan.nameOf(node), Type.scalar(node.element()));
    }
    Form gather = Form.of(node);
    if (!gather.is(GATHER)) {
      return graph.rebuild(node, node.operands().stream().map(this::copyOf).toList());
    }
    List<Node> layout = new ArrayList<>(gather.bound());
    layout.add(node.operand(0));
    List<Node> table = tables.computeIfAbsent(layout, unused -> tableAndStart(node));
    return graph.load(
        table.get(0), graph.compute(Operation.ADD, table.get(1), copyOf(node.operand(1))));
  }

  private List<Node> tableAndStart(Node gather) {
    String name = ArrayPlan.nameOf(gather.operand(0));
    return List.of(
        parameter(gather, ArrayPlan.Role.TABLE, name, Type.table(gather.element())),
        parameter(gather, ArrayPlan.Role.START, "start in " + name, Type.scalar(ElementType.I64)));
  }

  private Node parameter(Node node, ArrayPlan.Role role, String name, Type type) {
    Node parameter = graph.parameter(name, type);
    parameters.add(parameter);
    arguments.add(new ArrayPlan.Argument(node, role));
    return parameter;
  }

  private Node copyOf(Node node) {
    return Objects.requireNonNull(copies.get(node));
  }
}
