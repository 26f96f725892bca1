package dev.lambdify4j.ir;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Walks over the DAG. None recurses, since real models are a million operations deep. */
public final class Nodes {
  private Nodes() {}

  /** One step of a bottom-up rewrite. */
  public interface Rule {
    /** Returns what replaces a node, given its operands' replacements. */
    Node rewrite(Node node, List<Node> operands);
  }

  /** Returns the roots and all that they depend on, operands first. */
  public static List<Node> reachable(Collection<Node> roots) {
    return union(List.of(), roots);
  }

  /** Adds what the roots reach to a list that holds all its own operands, operands first. */
  static List<Node> union(List<Node> closed, Collection<Node> roots) {
    BitSet seen = new BitSet();
    closed.forEach(node -> seen.set(node.id()));
    List<Node> found = new ArrayList<>(closed);
    roots.forEach(root -> visit(root, seen, found));
    for (int next = closed.size(); next < found.size(); next++) {
      List<Node> operands = found.get(next).operands();
      for (int i = 0; i < operands.size(); i++) {
        visit(operands.get(i), seen, found);
      }
    }
    return found.size() == closed.size() ? closed : sortedById(found, seen.length());
  }

  private static void visit(Node node, BitSet seen, List<Node> found) {
    if (!seen.get(node.id())) {
      seen.set(node.id());
      found.add(node);
    }
  }

  private static List<Node> sortedById(List<Node> nodes, int idLimit) {
    if (nodes.size() < idLimit / 16) {
      nodes.sort(Comparator.comparingInt(Node::id));
    } else {
      Node[] byId = new Node[idLimit];
      nodes.forEach(node -> byId[node.id()] = node);
      nodes.clear();
      for (Node node : byId) {
        if (node != null) {
          nodes.add(node);
        }
      }
    }
    return Collections.unmodifiableList(nodes);
  }

  /** Rewrites all that the roots reach, and returns the roots' replacements. */
  public static List<Node> rewrite(List<Node> roots, Rule rule) {
    Map<Node, Node> replaced = new HashMap<>();
    for (Node node : reachable(roots)) {
      replaced.put(node, rule.rewrite(node, node.operands().stream().map(replaced::get).toList()));
    }
    return roots.stream().map(root -> Objects.requireNonNull(replaced.get(root))).toList();
  }

  /** Rewrites a program's outputs in a graph that extends it. The parameters stay. */
  public static Program rewrite(Program program, Graph graph, Rule rule) {
    Node[] replaced = new Node[program.idLimit()];
    for (Node node : program.nodes()) {
      replaced[node.id()] = rule.rewrite(node, replacements(node.operands(), replaced));
    }
    return program.withResults(graph, replacements(program.results(), replaced));
  }

  private static List<Node> replacements(List<Node> nodes, Node[] replaced) {
    return switch (nodes.size()) {
      case 0 -> nodes;
      case 1 -> List.of(replaced[nodes.get(0).id()]);
      case 2 -> List.of(replaced[nodes.get(0).id()], replaced[nodes.get(1).id()]);
      default -> nodes.stream().map(node -> replaced[node.id()]).toList();
    };
  }

  /** Replaces nodes by others throughout the roots, and types the rest again. */
  public static List<Node> substitute(Graph graph, List<Node> roots, Map<Node, Node> replacements) {
    return rewrite(
        roots,
        (node, operands) -> {
          Node replacement = replacements.get(node);
          return replacement != null ? replacement : graph.rebuild(node, operands);
        });
  }
}
