package dev.lambdify4j.ir.pass;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.LoopParts;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.function.Binder;
import dev.lambdify4j.ir.function.Differential;
import dev.lambdify4j.ir.function.Differential.Partial;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Derivatives of one real function, from the result down. A loop needs no tape: each round is
 * differentiated in reverse, and a second loop carries the derivatives of the carried values with
 * respect to what the loop reads from outside.
 */
final class ReverseMode {
  private final Graph graph;
  private final Set<Node> variables;
  private final Activity activity;

  /** By loop, then by carried variable, then by what the loop reads. */
  private final Map<Node, Map<Node, Map<Node, Change>>> jacobians = new HashMap<>();

  ReverseMode(Graph graph, List<Node> variables) {
    this.graph = graph;
    this.variables = new HashSet<>(variables);
    activity = new Activity(variables);
  }

  /**
   * One number cannot say how a complex variable, carried or not, changes with another. An integral
   * or a root needs work of its own for each variable in any case.
   */
  boolean canDifferentiate(Node function) {
    List<Node> active = activeNodes(function);
    return active.stream().noneMatch(Binder::isNumerical)
        && active.stream()
            .filter(node -> node.kind() == Node.Kind.VARIABLE || variables.contains(node))
            .noneMatch(node -> node.element() == ElementType.C128);
  }

  /** Returns the derivative for each variable that the function depends on. */
  Map<Node, Change> gradient(Node function) {
    List<Node> nodes = activeNodes(function);
    for (Node node : nodes) {
      if (node.kind() == Node.Kind.LOOP && !jacobians.containsKey(node)) {
        jacobians.put(node, jacobian(LoopParts.of(node)));
      }
    }
    return sweep(function, nodes);
  }

  private List<Node> activeNodes(Node function) {
    activity.examine(function);
    return Nodes.within(List.of(function), activity::isActive);
  }

  /** Passes derivatives down through some nodes, and returns those that arrive elsewhere. */
  private Map<Node, Change> sweep(Node root, List<Node> through) {
    Map<Node, Change> arrived = new LinkedHashMap<>();
    if (activity.isActive(root)) {
      arrived.put(root, Change.one(graph));
    }
    for (int i = through.size() - 1; i >= 0; i--) {
      Node node = through.get(i);
      Change change = arrived.get(node);
      if (change != null && !node.operands().isEmpty()) {
        passDown(node, change, arrived);
        if (!variables.contains(node)) {
          arrived.remove(node);
        }
      }
    }
    return arrived;
  }

  private void passDown(Node node, Change change, Map<Node, Change> arrived) {
    if (node.kind() == Node.Kind.LOOP_RESULT) {
      Node carried = LoopParts.of(node.operand(0)).carried().get(node.resultIndex());
      Objects.requireNonNull(jacobians.get(node.operand(0)))
          .getOrDefault(carried, Map.of())
          .forEach((input, slope) -> add(arrived, input, change.times(slope)));
      return;
    }
    Differential differential = Differentials.of(graph, node);
    Change common = change.scaled(differential.common());
    for (Partial partial : differential.partials()) {
      Node operand = node.operand(partial.operand());
      if (activity.isActive(operand)) {
        add(arrived, operand, common.scaled(partial.scale()).where(Differentials.guardOf(partial)));
      }
    }
  }

  private static void add(Map<Node, Change> arrived, Node node, Change change) {
    arrived.merge(node, change.realIfFor(node).widenedFor(node), Change::plus);
  }

  private Map<Node, Map<Node, Change>> jacobian(LoopParts loop) {
    List<Node> body = body(loop);
    Map<Node, Map<Node, Change>> rounds = new LinkedHashMap<>();
    for (int i = 0; i < loop.carried().size(); i++) {
      rounds.put(loop.carried().get(i), sweep(loop.next().get(i), body));
    }
    Map<Node, Map<Node, Change>> entries = variablesForEntries(loop, rounds);
    Recurrence recurrence = new Recurrence(graph, loop);
    for (int i = 0; i < loop.carried().size(); i++) {
      Node initial = loop.initial().get(i);
      Map<Node, Change> round = row(rounds, loop.carried().get(i));
      row(entries, loop.carried().get(i))
          .forEach(
              (input, entry) -> {
                Change next = round.get(input);
                for (Node carried : loop.carried()) {
                  Change link = round.get(carried);
                  Change earlier = row(entries, carried).get(input);
                  if (link != null && earlier != null) {
                    next = Change.sum(link.times(earlier), next);
                  }
                }
                recurrence.carry(entry, input.equals(initial) ? Change.one(graph) : null, next);
              });
    }
    Function<Change, Change> last = recurrence.close();
    entries.values().forEach(row -> row.replaceAll((input, entry) -> last.apply(entry)));
    return entries;
  }

  /**
   * Returns variables for each input that reaches each carried value, at once or through others.
   */
  private Map<Node, Map<Node, Change>> variablesForEntries(
      LoopParts loop, Map<Node, Map<Node, Change>> rounds) {
    Map<Node, Map<Node, Change>> entries = new LinkedHashMap<>();
    for (int i = 0; i < loop.carried().size(); i++) {
      Node carried = loop.carried().get(i);
      Set<Node> sources = new HashSet<>(List.of(carried));
      List<Node> pending = new ArrayList<>(sources);
      Map<Node, Change> row = new LinkedHashMap<>();
      while (!pending.isEmpty()) {
        Node source = pending.remove(pending.size() - 1);
        if (rounds.containsKey(source)) {
          Node initial = loop.initial().get(loop.carried().indexOf(source));
          Stream.concat(row(rounds, source).keySet().stream(), Stream.of(initial))
              .filter(node -> activity.isActive(node) && sources.add(node))
              .forEach(pending::add);
        } else {
          boolean isComplex = source.element() == ElementType.C128;
          row.put(
              source,
              Recurrence.variables(graph, isComplex ? source.element() : carried.element()));
        }
      }
      entries.put(carried, row);
    }
    return entries;
  }

  private static Map<Node, Change> row(Map<Node, Map<Node, Change>> rows, Node carried) {
    return Objects.requireNonNull(rows.get(carried));
  }

  /** Returns the nodes that may differ from round to round, operands first. */
  private static List<Node> body(LoopParts loop) {
    Set<Node> varying = new HashSet<>(loop.carried());
    varying.add(loop.index());
    int lowest = varying.stream().mapToInt(Node::id).min().orElseThrow();
    List<Node> body = new ArrayList<>();
    for (Node node : Nodes.within(loop.next(), node -> node.id() >= lowest)) {
      if (node.operands().stream().anyMatch(varying::contains)) {
        varying.add(node);
        body.add(node);
      }
    }
    return body;
  }
}
