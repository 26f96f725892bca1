package dev.lambdify4j.ir.tensor.lower;

import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.tensor.indexed.Affine;
import dev.lambdify4j.ir.tensor.indexed.Axes;
import dev.lambdify4j.ir.tensor.indexed.Form;
import dev.lambdify4j.ir.tensor.indexed.IndexGraph;
import dev.lambdify4j.kernel.Operation;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Reads an array that depends on a loop's variables at some positions. No such array is ever in
 * memory, so this writes out the scalar work for that one entry, down to arrays that are.
 */
final class Placing {
  private final IndexGraph index;
  private final Graph graph;
  private final Axes axes;

  Placing(IndexGraph index) {
    this.index = index;
    graph = index.graph();
    axes = index.axes();
  }

  Node at(Node array, List<Node> bound, List<Node> positions) {
    Map<Node, Node> binding = new LinkedHashMap<>();
    for (int i = 0; i < bound.size(); i++) {
      binding.put(bound.get(i), positions.get(i));
    }
    Map<Node, Node> placed = new HashMap<>();
    for (Node node :
        Nodes.walk(List.of(array), x -> isMoved(x, binding) ? inputsOf(x) : List.of())) {
      placed.put(node, isMoved(node, binding) ? place(node, binding, placed) : node);
    }
    return Objects.requireNonNull(placed.get(array));
  }

  private boolean isMoved(Node node, Map<Node, Node> binding) {
    return !Collections.disjoint(axes.free(node), binding.keySet());
  }

  /** Returns what has to be placed before a node can be. */
  private List<Node> inputsOf(Node node) {
    if (axes.isClosed(node)) {
      return List.of();
    }
    Form form = Form.of(node);
    if (form.is(Form.Kind.AT)) {
      return IndexGraph.positions(node).stream().map(IndexGraph::baseOf).toList();
    }
    return form.is(Form.Kind.NONE) ? node.operands() : List.of();
  }

  private Node place(Node node, Map<Node, Node> binding, Map<Node, Node> placed) {
    if (axes.isAxis(node)) {
      return index.valueOf(Objects.requireNonNull(binding.get(node)));
    }
    Form form = Form.of(node);
    if (axes.isClosed(node) || !(form.is(Form.Kind.NONE) || form.is(Form.Kind.AT))) {
      return read(node, binding, Map.of());
    }
    if (form.is(Form.Kind.NONE)) {
      return graph.rebuild(node, node.operands().stream().map(placed::get).toList());
    }
    Map<Node, Node> own = new LinkedHashMap<>();
    for (int i = 0; i < form.bound().size(); i++) {
      Node base = IndexGraph.baseOf(node.operand(i + 1));
      Node position = Objects.requireNonNull(binding.getOrDefault(base, placed.get(base)));
      for (Affine step : IndexGraph.stepsOf(node.operand(i + 1))) {
        position = index.affine(step, position);
      }
      own.put(form.bound().get(i), position);
    }
    return read(node.operand(0), binding, own);
  }

  private Node read(Node array, Map<Node, Node> binding, Map<Node, Node> own) {
    Map<Node, Node> all = new LinkedHashMap<>(binding);
    all.keySet().retainAll(axes.free(array));
    all.putAll(own);
    return index.at(array, List.copyOf(all.keySet()), List.copyOf(all.values()));
  }

  /** Returns the entry of a stack at some positions, as choices among all of them. */
  Node choice(Node stack, List<Node> positions) {
    List<Node> stacked = Form.of(stack).produced();
    Node flat = null;
    for (int i = 0; i < stacked.size(); i++) {
      if (!axes.isUnit(stacked.get(i))) {
        Node position = index.valueOf(positions.get(i));
        flat =
            flat == null
                ? position
                : index
                    .scalars()
                    .plus(index.scalars().times(flat, index.length(stacked.get(i))), position);
      }
    }
    return flat == null
        ? stack.operand(0)
        : choose(flat, stack.operands(), 0, stack.operands().size());
  }

  private Node choose(Node position, List<Node> choices, int from, int to) {
    int middle = (from + to) >>> 1;
    return middle == from
        ? choices.get(from)
        : index
            .scalars()
            .where(
                graph.compute(Operation.LESS, position, graph.i64(middle)),
                choose(position, choices, from, middle),
                choose(position, choices, middle, to));
  }
}
