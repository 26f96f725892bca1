package dev.lambdify4j.ir.tensor.indexed;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.pass.Derivatives;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Differentiates the scalar arithmetic between forms, by the scalar rules. Its leaves are the
 * variables, and the forms that depend on them.
 */
final class Partials {
  private final Graph graph;
  private final Scalars scalars;
  private final Set<Node> variables;
  private final BitSet active = new BitSet();
  private final List<Node> forms = new ArrayList<>();
  private final Map<Node, List<Partial>> known = new HashMap<>();

  /**
   * How a value changes with the real part of a leaf, and with the imaginary part if it has one.
   */
  record Partial(Node leaf, Node byReal, @Nullable Node byImaginary) {}

  Partials(IndexGraph index, Node function, List<Node> variables) {
    graph = index.graph();
    scalars = index.scalars();
    this.variables = Set.copyOf(variables);
    for (Node node : Nodes.reachable(List.of(function))) {
      boolean smooth = node.element().isFloating() || node.element() == ElementType.C128;
      if (this.variables.contains(node)) {
        active.set(node.id());
      } else if ((smooth || node.kind() == Node.Kind.LOOP)
          && node.operands().stream().anyMatch(this::isActive)) {
        active.set(node.id());
        if (Form.of(node) != null) {
          forms.add(node);
        }
      }
    }
  }

  boolean isActive(Node node) {
    return active.get(node.id());
  }

  /** Returns the forms that depend on the variables, operands first. */
  List<Node> forms() {
    return forms;
  }

  /** Returns the derivative of a value by each leaf, in the value's type. */
  List<Partial> of(Node value) {
    return isActive(value) ? known.computeIfAbsent(value, this::derive) : List.of();
  }

  boolean isLeaf(Node node) {
    return Form.of(node) != null || variables.contains(node);
  }

  private List<Partial> derive(Node value) {
    Map<Node, Node> standIns = new HashMap<>();
    Map<Node, Node> originals = new HashMap<>();
    List<Node> leaves = new ArrayList<>();
    List<Node> parts = new ArrayList<>();
    for (Node node : region(value)) {
      if (!isLeaf(node)) {
        List<Node> operands = node.operands().stream().map(standIns::get).toList();
        standIns.put(node, graph.rebuild(node, operands));
        continue;
      }
      Node standIn = graph.parameter("leaf", Type.scalar(node.element()));
      if (isActive(node) && node.element() == ElementType.C128) {
        Node re = graph.parameter("re", Type.scalar(ElementType.F64));
        Node im = graph.parameter("im", Type.scalar(ElementType.F64));
        parts.addAll(List.of(re, im));
        standIn = scalars.complex(re, 1, im);
      } else if (isActive(node)) {
        parts.add(standIn);
      }
      if (isActive(node)) {
        leaves.add(node);
      }
      standIns.put(node, standIn);
      originals.put(standIn, node);
    }
    List<Node> slopes =
        Nodes.substitute(graph, gradient(standIns.getOrDefault(value, value), parts), originals);
    Deque<Node> rest = new ArrayDeque<>(slopes);
    List<Partial> partials = new ArrayList<>();
    for (Node leaf : leaves) {
      partials.add(
          new Partial(leaf, rest.pop(), leaf.element() == ElementType.C128 ? rest.pop() : null));
    }
    return partials;
  }

  private List<Node> gradient(Node value, List<Node> parts) {
    if (value.element() != ElementType.C128) {
      return Derivatives.gradient(graph, value, parts).stream()
          .map(slope -> scalars.cast(slope, value.element()))
          .toList();
    }
    List<Node> re = gradient(scalars.call("re", value), parts);
    List<Node> im = gradient(scalars.call("im", value), parts);
    List<Node> slopes = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      slopes.add(scalars.complex(re.get(i), 1, im.get(i)));
    }
    return slopes;
  }

  /** Returns what a value reaches without passing a leaf, operands first. */
  private List<Node> region(Node value) {
    Set<Node> found = new HashSet<>();
    Deque<Node> pending = new ArrayDeque<>(List.of(value));
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (found.add(node) && !isLeaf(node)) {
        pending.addAll(node.operands());
      }
    }
    return found.stream().sorted(Comparator.comparingInt(Node::id)).toList();
  }
}
