package dev.lambdify4j.ir.tensor.indexed;

import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.AT;
import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.CONTRACT;

import dev.lambdify4j.ir.Limit;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Merges nested contractions, with the views and products between them, into one whose order can be
 * planned. What has a second user stays apart, so that it is computed once.
 */
public final class ContractionFusion {
  /** Planning is cubic in the number of factors. */
  private static final int MOST_FACTORS = 64;

  private final IndexGraph index;
  private final Axes axes;
  private final int[] uses;
  private final BitSet leadsToContraction = new BitSet();
  private final BitSet absorbed = new BitSet();
  private final long mostFactors;

  /** A factor, and where its axes lie among those of the merged contraction. */
  private record Factor(Node node, Map<Node, Node> binding) {}

  private record Merged(List<Factor> factors, List<Node> summed, List<Node> written) {}

  private ContractionFusion(IndexGraph index) {
    this.index = index;
    axes = index.axes();
    uses = new int[index.graph().idLimit()];
    mostFactors = Math.min(MOST_FACTORS, index.graph().limits().get(Limit.EINSUM_OPERANDS));
  }

  public static IndexedProgram run(IndexedProgram program) {
    IndexGraph index = program.index();
    Map<Node, Merged> merged = new ContractionFusion(index).analyse(program.results());
    if (merged.isEmpty()) {
      return program;
    }
    Map<Node, Node> replaced = new HashMap<>();
    Map<Node, List<Node>> fused = new LinkedHashMap<>();
    List<Node> results =
        Nodes.rewrite(
            program.results(),
            (node, operands) -> {
              Merged parts = merged.get(node);
              Node result;
              if (parts == null) {
                result = index.graph().rebuild(node, operands);
              } else {
                List<Node> factors =
                    parts.factors().stream()
                        .map(f -> index.at(replaced.getOrDefault(f.node(), f.node()), f.binding()))
                        .map(factor -> index.cast(factor, node.element()))
                        .toList();
                result = index.contract(factors, parts.summed());
                fused.put(result, parts.written());
              }
              replaced.put(node, result);
              return result;
            });
    return new IndexedProgram(program.source(), index, results, fused, Map.of());
  }

  private Map<Node, Merged> analyse(List<Node> roots) {
    List<Node> nodes = Nodes.reachable(roots);
    roots.forEach(root -> uses[root.id()]++);
    nodes.forEach(node -> node.operands().forEach(operand -> uses[operand.id()]++));
    for (Node node : nodes) {
      boolean passes = node.applies("*") || index.isView(node);
      leadsToContraction.set(
          node.id(),
          Form.of(node).is(CONTRACT)
              || (passes && node.operands().stream().anyMatch(next -> opens(node, next))));
    }
    Map<Node, Merged> merged = new HashMap<>();
    for (int i = nodes.size() - 1; i >= 0; i--) {
      Node node = nodes.get(i);
      if (leadsToContraction.get(node.id()) && !absorbed.get(node.id()) && !node.applies("*")) {
        merged.put(node, merge(node));
      }
    }
    return merged;
  }

  private boolean opens(Node user, Node operand) {
    return isPrivate(user, operand) && leadsToContraction.get(operand.id());
  }

  private boolean isPrivate(Node user, Node operand) {
    return uses[operand.id()] == 1 && operand.type().equals(user.type());
  }

  private Merged merge(Node root) {
    Merged merged = new Merged(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    Deque<Factor> pending = new ArrayDeque<>();
    open(new Factor(root, Map.of()), merged, pending);
    while (!pending.isEmpty()) {
      Factor factor = pending.pop();
      Node node = factor.node();
      int others = merged.factors().size() + pending.size();
      if (isPrivate(root, node)
          && others + node.operands().size() <= mostFactors
          && isWorthOpening(node, others == 0)) {
        absorbed.set(node.id());
        open(factor, merged, pending);
      } else {
        merged.factors().add(factor);
      }
    }
    return merged;
  }

  /** A product such as {@code s*X} stays whole: it saves nothing, and s may prevent an overflow. */
  private boolean isWorthOpening(Node node, boolean alone) {
    if (leadsToContraction.get(node.id()) || index.isView(node)) {
      return true;
    }
    if (!node.applies("*")) {
      return false;
    }
    int left = axes.along(node.operand(0)).size();
    int right = axes.along(node.operand(1)).size();
    return axes.along(node).size() > Math.max(left, right) || (alone && left > 0 && right > 0);
  }

  private void open(Factor factor, Merged merged, Deque<Factor> pending) {
    Node node = factor.node();
    Map<Node, Node> binding = new LinkedHashMap<>(factor.binding());
    List<Node> parts = node.operands();
    Form form = Form.of(node);
    if (form.is(AT)) {
      for (int i = 0; i < form.bound().size(); i++) {
        binding.put(form.bound().get(i), index.moved(node.operand(i + 1), factor.binding()));
      }
      parts = parts.subList(0, 1);
    } else if (form.is(CONTRACT)) {
      // Each summed axis is new where it is written, and this node has no other user.
      merged.summed().addAll(form.consumed());
      merged.written().add(node);
    }
    for (int i = parts.size() - 1; i >= 0; i--) {
      pending.push(new Factor(parts.get(i), binding));
    }
  }
}
