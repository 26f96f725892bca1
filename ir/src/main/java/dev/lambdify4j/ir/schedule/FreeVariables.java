package dev.lambdify4j.ir.schedule;

import dev.lambdify4j.ir.LoopParts;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The loop variables that each node of a kernel-level program depends on and does not bind. */
final class FreeVariables {
  private final Map<Node, Set<Node>> open = new HashMap<>();

  FreeVariables(Program program) {
    for (Node node : program.nodes()) {
      if (node.kind() == Node.Kind.VARIABLE) {
        open.put(node, Set.of(node));
      } else if (!open.isEmpty()) {
        Set<Node> free =
            node.kind() == Node.Kind.LOOP
                ? ofLoop(LoopParts.of(node))
                : union(Set.of(), node.operands());
        if (!free.isEmpty()) {
          open.put(node, free);
        }
      }
    }
  }

  Set<Node> of(Node node) {
    return open.getOrDefault(node, Set.of());
  }

  static Set<Node> boundBy(LoopParts loop) {
    Set<Node> bound = new HashSet<>(loop.carried());
    bound.add(loop.index());
    return bound;
  }

  private Set<Node> ofLoop(LoopParts loop) {
    Set<Node> inBody = new HashSet<>(union(Set.of(), loop.next()));
    inBody.removeAll(boundBy(loop));
    return union(union(inBody, List.of(loop.from(), loop.to())), loop.initial());
  }

  /** Shares sets where it can, since nearly all nodes of a body have the same one. */
  private Set<Node> union(Set<Node> start, List<Node> nodes) {
    Set<Node> all = start;
    boolean owned = false;
    for (Node node : nodes) {
      Set<Node> more = of(node);
      if (all.isEmpty() && !owned) {
        all = more;
      } else if (!all.containsAll(more)) {
        all = owned ? all : new HashSet<>(all);
        owned = true;
        all.addAll(more);
      }
    }
    return all;
  }
}
