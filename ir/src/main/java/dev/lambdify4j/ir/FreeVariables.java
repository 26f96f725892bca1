package dev.lambdify4j.ir;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The variables of loops and series that each node depends on and does not bind. */
public final class FreeVariables {
  private final Map<Node, Set<Node>> open = new HashMap<>();

  /** Analyses a list that holds all its own operands, operands first. */
  public FreeVariables(List<Node> nodes) {
    for (Node node : nodes) {
      if (node.kind() == Node.Kind.VARIABLE) {
        open.put(node, Set.of(node));
      } else if (!open.isEmpty()) {
        Set<Node> free = Binding.of(node).free(this::of);
        if (!free.isEmpty()) {
          open.put(node, free);
        }
      }
    }
  }

  public Set<Node> of(Node node) {
    return open.getOrDefault(node, Set.of());
  }
}
