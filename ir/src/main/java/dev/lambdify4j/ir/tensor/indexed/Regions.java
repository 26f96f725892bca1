package dev.lambdify4j.ir.tensor.indexed;

import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;

/**
 * Finds what several regions share. A region is what a root, or a border's operand, reaches within
 * borders.
 */
public final class Regions {
  private static final Object SEVERAL = new Object();

  private Regions() {}

  /** Returns the nodes at which two regions meet. Each is then taken as the start of one more. */
  public static Set<Node> shared(List<Node> roots, Predicate<Node> isBorder) {
    Map<Node, Object> owners = new HashMap<>();
    BinaryOperator<Object> either = (one, other) -> one.equals(other) ? one : SEVERAL;
    roots.forEach(root -> owners.merge(root, new Object(), either));
    Set<Node> shared = new HashSet<>();
    List<Node> nodes = Nodes.reachable(roots);
    for (int i = nodes.size() - 1; i >= 0; i--) {
      Node node = nodes.get(i);
      Object owner = Objects.requireNonNull(owners.get(node));
      if (owner.equals(SEVERAL)) {
        shared.add(node);
      }
      Object passed = owner.equals(SEVERAL) || isBorder.test(node) ? node : owner;
      node.operands().forEach(operand -> owners.merge(operand, passed, either));
    }
    return shared;
  }
}
