package dev.lambdify4j.ir;

import java.util.LinkedHashSet;
import java.util.List;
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
}
