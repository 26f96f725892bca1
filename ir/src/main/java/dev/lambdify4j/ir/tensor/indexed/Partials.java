package dev.lambdify4j.ir.tensor.indexed;

import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.NONE;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.pass.Derivatives;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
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
  private final ScalarBuilder scalars;
  private final Set<Node> variables;
  private final BitSet active = new BitSet();
  private final List<Node> forms = new ArrayList<>();
  private final Map<Node, List<LeafSlope>> known = new HashMap<>();

  /**
   * How a value changes with the real part of a leaf, and with the imaginary part if it has one.
   */
  record LeafSlope(Node leaf, Node byReal, @Nullable Node byImaginary) {}

  Partials(IndexGraph index, Node function, List<Node> variables) {
    graph = index.graph();
    scalars = index.scalars();
    this.variables = Set.copyOf(variables);
    for (Node node : Nodes.reachable(List.of(function))) {
      boolean isVariable = this.variables.contains(node);
      boolean follows =
          (node.type().isInexact() || node.kind() == Node.Kind.LOOP)
              && node.operands().stream().anyMatch(this::isActive);
      active.set(node.id(), isVariable || follows);
      if (follows && isLeaf(node)) {
        forms.add(node);
      }
    }
  }

  boolean isActive(Node node) {
    return active.get(node.id());
  }

  /** Returns the forms and the variables that depend on other variables, operands first. */
  List<Node> forms() {
    return forms;
  }

  /** Returns the derivative of a value by each leaf, in the value's type. */
  List<LeafSlope> of(Node value) {
    return isActive(value) ? known.computeIfAbsent(value, this::derive) : List.of();
  }

  boolean isLeaf(Node node) {
    return !Form.of(node).is(NONE) || variables.contains(node);
  }

  private List<LeafSlope> derive(Node value) {
    Map<Node, Node> standIns = new HashMap<>();
    Map<Node, Node> originals = new HashMap<>();
    List<Node> leaves = new ArrayList<>();
    List<Node> parts = new ArrayList<>();
    for (Node node : Nodes.walk(List.of(value), x -> isLeaf(x) ? List.of() : x.operands())) {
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
    List<LeafSlope> partials = new ArrayList<>();
    for (Node leaf : leaves) {
      partials.add(
          new LeafSlope(leaf, rest.pop(), leaf.element() == ElementType.C128 ? rest.pop() : null));
    }
    return partials;
  }

  private List<Node> gradient(Node value, List<Node> parts) {
    return Derivatives.byParts(
        graph,
        value,
        real ->
            Derivatives.gradient(graph, real, parts).stream()
                .map(slope -> scalars.cast(slope, real.element()))
                .toList());
  }
}
