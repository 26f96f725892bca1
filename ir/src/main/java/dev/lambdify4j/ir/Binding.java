package dev.lambdify4j.ir;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The variables that a node binds: a loop's, a series' index, or the axes that a sum runs over.
 *
 * @param body the operands in which the variables are known
 * @param outside the operands in which they are not
 */
public record Binding(List<Node> variables, List<Node> body, List<Node> outside) {
  public static Binding none(List<Node> operands) {
    return new Binding(List.of(), List.of(), operands);
  }

  public static Binding of(Node node) {
    if (node.kind() != Node.Kind.LOOP) {
      return node.kind() == Node.Kind.APPLY
          ? node.operator().binding(node.operands())
          : none(node.operands());
    }
    LoopParts loop = LoopParts.of(node);
    return new Binding(
        Stream.concat(Stream.of(loop.index()), loop.carried().stream()).toList(),
        loop.body(),
        Stream.concat(Stream.of(loop.from(), loop.to()), loop.initial().stream()).toList());
  }

  /** Returns a node's free variables, given those of its operands. It shares a set where it can. */
  public Set<Node> free(Function<Node, Set<Node>> ofOperand) {
    Set<Node> inBody = union(Set.of(), body, ofOperand);
    if (!variables.isEmpty()) {
      inBody = new LinkedHashSet<>(inBody);
      variables.forEach(inBody::remove);
    }
    return union(inBody, outside, ofOperand);
  }

  private static Set<Node> union(
      Set<Node> start, List<Node> operands, Function<Node, Set<Node>> ofOperand) {
    Set<Node> all = start;
    boolean owned = false;
    for (Node operand : operands) {
      Set<Node> more = ofOperand.apply(operand);
      if (all.isEmpty() && !owned) {
        all = more;
      } else if (!all.containsAll(more)) {
        all = owned ? all : new LinkedHashSet<>(all);
        owned = true;
        all.addAll(more);
      }
    }
    return all;
  }

  /**
   * Puts values in place of variables where those are free, and types the rest again. An inner
   * construct that binds one of them itself keeps it.
   */
  public static List<Node> instantiate(Graph graph, List<Node> roots, Map<Node, Node> values) {
    FreeVariables free = new FreeVariables(Nodes.reachable(roots));
    Map<Node, Node> copies = new HashMap<>(values);
    for (Node node :
        Nodes.within(roots, inner -> !Collections.disjoint(free.of(inner), values.keySet()))) {
      if (!values.containsKey(node)) {
        List<Node> operands = node.operands().stream().map(x -> copies.getOrDefault(x, x)).toList();
        copies.put(node, graph.rebuild(node, operands));
      }
    }
    return roots.stream().map(root -> copies.getOrDefault(root, root)).toList();
  }

  /** Returns the nodes of the body that depend on the variables, operands first. */
  public List<Node> dependents() {
    FreeVariables free = new FreeVariables(Nodes.reachable(body));
    return Nodes.within(body, node -> !Collections.disjoint(free.of(node), variables));
  }
}
