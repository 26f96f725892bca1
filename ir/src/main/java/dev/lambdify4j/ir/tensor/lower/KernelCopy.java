package dev.lambdify4j.ir.tensor.lower;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Limits;
import dev.lambdify4j.ir.Named;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.tensor.indexed.Form;
import dev.lambdify4j.kernel.Operation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/** Copies the scalar work of one stage into a program of its own. */
final class KernelCopy {
  private final Graph graph;
  private final Predicate<Node> isArgument;
  private final Map<Node, Node> copies = new HashMap<>();
  private final Map<List<Node>, List<Node>> tables = new HashMap<>();
  private final List<Node> parameters = new ArrayList<>();
  private final List<Plan.Argument> arguments = new ArrayList<>();

  KernelCopy(Limits limits, Predicate<Node> isArgument) {
    graph = new Graph(limits);
    this.isArgument = isArgument;
  }

  Plan.Fused of(List<Node> results) {
    for (Node node : region(results)) {
      copies.put(node, copy(node));
    }
    List<Named> outputs = results.stream().map(n -> new Named(Plan.nameOf(n), copyOf(n))).toList();
    return new Plan.Fused(new Program(graph, parameters, outputs), List.copyOf(arguments));
  }

  private List<Node> region(List<Node> results) {
    Set<Node> found = new HashSet<>();
    Deque<Node> pending = new ArrayDeque<>(results);
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (found.add(node) && !isArgument.test(node)) {
        int skipped = Form.of(node) instanceof Form.Gather ? 1 : 0;
        pending.addAll(node.operands().subList(skipped, node.operands().size()));
      }
    }
    return found.stream().sorted(Comparator.comparingInt(Node::id)).toList();
  }

  private Node copy(Node node) {
    if (isArgument.test(node)) {
      return parameter(node, Plan.Role.VALUE, Plan.nameOf(node), Type.scalar(node.element()));
    }
    if (!(Form.of(node) instanceof Form.Gather gather)) {
      return graph.rebuild(node, node.operands().stream().map(this::copyOf).toList());
    }
    List<Node> layout = new ArrayList<>(gather.bound());
    layout.add(node.operand(0));
    List<Node> table = tables.computeIfAbsent(layout, unused -> tableAndStart(node));
    return graph.load(
        table.get(0), graph.compute(Operation.ADD, table.get(1), copyOf(node.operand(1))));
  }

  private List<Node> tableAndStart(Node gather) {
    String name = Plan.nameOf(gather.operand(0));
    return List.of(
        parameter(gather, Plan.Role.TABLE, name, Type.table(gather.element())),
        parameter(gather, Plan.Role.START, "start in " + name, Type.scalar(ElementType.I64)));
  }

  private Node parameter(Node node, Plan.Role role, String name, Type type) {
    Node parameter = graph.parameter(name, type);
    parameters.add(parameter);
    arguments.add(new Plan.Argument(node, role));
    return parameter;
  }

  private Node copyOf(Node node) {
    return Objects.requireNonNull(copies.get(node));
  }
}
