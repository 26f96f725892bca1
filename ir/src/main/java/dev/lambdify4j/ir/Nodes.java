package dev.lambdify4j.ir;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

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
    return extend(List.of(), roots);
  }

  /** Adds what the roots reach to a list that holds all its own operands, operands first. */
  static List<Node> extend(List<Node> closed, Collection<Node> roots) {
    BitSet seen = new BitSet();
    for (Node node : closed) {
      seen.set(node.id());
    }
    List<Node> found = new ArrayList<>(closed);
    for (Node root : roots) {
      visit(root, seen, found);
    }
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
      for (Node node : nodes) {
        byId[node.id()] = node;
      }
      nodes.clear();
      for (Node node : byId) {
        if (node != null) {
          nodes.add(node);
        }
      }
    }
    return Collections.unmodifiableList(nodes);
  }

  /**
   * Returns what the roots reach by some edges, operands first. The rest of the DAG costs nothing.
   */
  public static List<Node> walk(Collection<Node> roots, Function<Node, List<Node>> edges) {
    Set<Node> seen = new HashSet<>(roots);
    List<Node> found = new ArrayList<>(seen);
    for (int next = 0; next < found.size(); next++) {
      edges.apply(found.get(next)).stream().filter(seen::add).forEach(found::add);
    }
    found.sort(Comparator.comparingInt(Node::id));
    return found;
  }

  /** Returns what the roots reach through included nodes only, operands first. */
  public static List<Node> within(Collection<Node> roots, Predicate<Node> included) {
    return walk(
        roots.stream().filter(included).toList(),
        node -> node.operands().stream().filter(included).toList());
  }

  /** Returns the members of a list that is in order and of any other, oldest first. */
  public static List<Node> union(List<Node> ordered, Collection<Node> more) {
    return ordered.containsAll(more)
        ? ordered
        : Stream.concat(ordered.stream(), more.stream())
            .distinct()
            .sorted(Comparator.comparingInt(Node::id))
            .toList();
  }

  public static List<Node> without(List<Node> nodes, Collection<Node> dropped) {
    List<Node> rest = new ArrayList<>(nodes);
    return rest.removeAll(dropped) ? List.copyOf(rest) : nodes;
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
