package dev.lambdify4j.ir.pass;

import dev.lambdify4j.ir.Binding;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.function.Conversions;
import dev.lambdify4j.ir.function.DerivativeAids;
import dev.lambdify4j.ir.function.DerivativeOperator;
import dev.lambdify4j.ir.function.FunctionTable;
import dev.lambdify4j.ir.function.MarkOperator;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Makes the derivative of a conditional NaN where it chooses a constant NaN, as a Piecewise does
 * that has no branch. The constant becomes a function, NaN with all its derivatives, of the sources
 * of the conditional: the parameters and marks that its conditions and branches read.
 *
 * <p>The outcome does not depend on the variable, and a second run changes nothing. So a mark is
 * still one node after nested derivatives have each done this.
 */
public class MissingBranches {
  private final Graph graph;
  private final Map<Node, Node> rewritten = new HashMap<>();
  private final Map<Node, List<Node>> sources = new HashMap<>();

  protected MissingBranches(Graph graph) {
    this.graph = graph;
  }

  public static Program run(Program program) {
    List<Node> nodes = program.nodes();
    if (nodes.stream().noneMatch(x -> Applications.applies(x, DerivativeOperator.class::isInstance))
        || nodes.stream().noneMatch(MissingBranches::choosesNan)) {
      return program;
    }
    Graph graph = Graph.extending(program);
    return Nodes.rewrite(program, graph, new MissingBranches(graph).rule(program.results()));
  }

  /** Returns the replacements of some roots. */
  public final List<Node> rewrite(List<Node> roots) {
    return Nodes.reachable(roots).stream().anyMatch(MissingBranches::choosesNan)
        ? Nodes.rewrite(roots, rule(roots))
        : roots;
  }

  private Nodes.Rule rule(List<Node> roots) {
    Set<Node> incomplete = new HashSet<>();
    // All but the later links of a chain of conditionals, which have the sources of its head.
    Set<Node> heads = new HashSet<>(roots);
    for (Node node : Nodes.reachable(roots)) {
      boolean isChoice = node.isChoice();
      heads.addAll(isChoice ? node.operands().subList(0, 2) : node.operands());
      if (choosesNan(node) || (isChoice && incomplete.contains(node.operand(2)))) {
        incomplete.add(node);
      }
    }
    return (node, operands) -> {
      Node result =
          heads.contains(node) && incomplete.contains(node)
              ? chain(node, incomplete)
              : graph.rebuild(node, operands);
      rewritten.put(node, result);
      return result;
    };
  }

  private Node chain(Node head, Set<Node> incomplete) {
    Deque<Node> links = new ArrayDeque<>();
    List<Node> parts = new ArrayList<>();
    Node last = head;
    for (; incomplete.contains(last); last = last.operand(2)) {
      links.push(last);
      parts.addAll(List.of(replacement(last.operand(0)), replacement(last.operand(1))));
    }
    parts.add(replacement(last));
    Nodes.reachable(parts).stream()
        .filter(node -> !sources.containsKey(node))
        .forEachOrdered(node -> sources.put(node, findSources(node)));
    Node undefined = undefined(sourcesOf(parts));
    Node result = branch(last, undefined);
    for (Node link : links) {
      Node taken = branch(link.operand(1), undefined);
      result = graph.rebuild(link, List.of(replacement(link.operand(0)), taken, result));
    }
    return result;
  }

  private Node branch(Node original, Node undefined) {
    return isNan(original)
        ? Conversions.inPlaceOf(graph, undefined, original)
        : replacement(original);
  }

  private Node replacement(Node original) {
    return Objects.requireNonNull(rewritten.get(original));
  }

  /** Returns the sources of a node. Those of its operands are known. */
  protected List<Node> findSources(Node node) {
    if (node.kind() == Node.Kind.PARAMETER || MarkOperator.isMark(node)) {
      return withItself(node);
    }
    List<Node> all = sourcesOf(node.operands());
    List<Node> bound = Binding.of(node).variables();
    return bound.isEmpty()
        ? all
        : all.stream()
            .filter(x -> Collections.disjoint(Nodes.reachable(List.of(x)), bound))
            .toList();
  }

  /** Returns the sources of a node that may itself be differentiated by. */
  protected final List<Node> withItself(Node node) {
    List<Node> all = new ArrayList<>(sourcesOf(node.operands()));
    if (node.type().isInexact() && node.type().rank() == 0) {
      all.add(node);
    }
    return all;
  }

  protected final List<Node> sourcesOf(List<Node> nodes) {
    Set<Node> all = new LinkedHashSet<>();
    nodes.forEach(node -> all.addAll(Objects.requireNonNull(sources.get(node))));
    return List.copyOf(all);
  }

  protected final Node undefined(List<Node> operands) {
    return graph.apply(FunctionTable.standard().get(DerivativeAids.UNDEFINED), operands);
  }

  private static boolean choosesNan(Node node) {
    return node.isChoice() && (isNan(node.operand(1)) || isNan(node.operand(2)));
  }

  private static boolean isNan(Node node) {
    return node.isConstant() && node.element().isFloating() && Double.isNaN(node.doubleValue());
  }
}
