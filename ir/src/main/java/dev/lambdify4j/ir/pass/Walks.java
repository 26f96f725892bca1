package dev.lambdify4j.ir.pass;

import dev.lambdify4j.ir.Node;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Walks a part of the DAG, at a cost that does not depend on the rest. */
final class Walks {
  private Walks() {}

  /** Returns what the roots reach through included nodes only, operands first. */
  static List<Node> within(Collection<Node> roots, Predicate<Node> included) {
    Set<Node> seen = new HashSet<>();
    List<Node> found = new ArrayList<>();
    for (Node root : roots) {
      if (included.test(root) && seen.add(root)) {
        found.add(root);
      }
    }
    for (int next = 0; next < found.size(); next++) {
      for (Node operand : found.get(next).operands()) {
        if (included.test(operand) && seen.add(operand)) {
          found.add(operand);
        }
      }
    }
    found.sort(Comparator.comparingInt(Node::id));
    return found;
  }
}
