package dev.lambdify4j.ir.tensor.indexed;

import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.DERIVATIVE;
import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.NONE;

import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.function.Binder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds what cannot simply be computed array by array, for {@link ArrayLaziness} to rewrite. */
final class Hazards {
  private final Axes axes;
  private final Set<Node> longSeries;
  private final BitSet known = new BitSet();
  private final BitSet effects = new BitSet();
  private final BitSet hazards = new BitSet();
  private final BitSet needAxis = new BitSet();

  /** The indices of the series that lie within a derivative. */
  private final Set<Node> differentiated = new HashSet<>();

  private final Map<Node, Integer> uses = new HashMap<>();

  /** The hazards that have several users, operands first. */
  private final List<Node> shared = new ArrayList<>();

  /** For each hazard, the shared ones that it needs whichever branches are taken. */
  private final Map<Node, BitSet> certain = new HashMap<>();

  Hazards(Axes axes, Set<Node> longSeries) {
    this.longSeries = longSeries;
    this.axes = axes;
  }

  /** Examines all that the roots reach. */
  void learn(List<Node> roots) {
    List<Node> nodes = Nodes.reachable(roots);
    List<Node> derivatives = nodes.stream().filter(node -> Form.of(node).is(DERIVATIVE)).toList();
    Nodes.reachable(derivatives).stream()
        .filter(Binder::isSeries)
        .forEach(series -> differentiated.add(series.operand(1)));
    List<Node> fresh = nodes.stream().filter(node -> !known.get(node.id())).toList();
    fresh.forEach(node -> node.operands().forEach(operand -> uses.merge(operand, 1, Integer::sum)));
    fresh.forEach(this::examine);
  }

  /** Notes that a node has been rewritten already. */
  void clear(Node guarded) {
    learn(List.of(guarded));
    hazards.clear(guarded.id());
  }

  private void examine(Node node) {
    Form form = Form.of(node);
    boolean effect = ScalarBuilder.hasEffect(node);
    // A scan runs whole, as a stage of its own.
    boolean hazard = Recurrences.axisOf(node, axes).isPresent();
    for (int i = 0; i < node.operands().size(); i++) {
      Node operand = node.operand(i);
      effect |= hasEffects(operand);
      hazard |= isHazard(operand) || (form.readsWhole(i) && hasEffects(operand));
    }
    boolean lifts =
        Binder.isSeries(node)
            && (longSeries.contains(node.operand(1))
                || isHazard(node.operand(0))
                || hasArrayForEachTerm(node));
    known.set(node.id());
    effects.set(node.id(), effect);
    hazards.set(node.id(), hazard || lifts);
    needAxis.set(node.id(), lifts);
    if (isHazard(node)) {
      certain.put(node, certainlyNeeded(node));
    }
  }

  private BitSet certainlyNeeded(Node node) {
    BitSet needed = inBothBranches(node);
    for (int i = 0; i < node.operands().size(); i++) {
      if (!ScalarBuilder.maySkip(node, i)) {
        needed.or(neededBy(node.operand(i)));
      }
    }
    if (uses.getOrDefault(node, 0) > 1) {
      needed.set(shared.size());
      shared.add(node);
    }
    return needed;
  }

  private BitSet neededBy(Node node) {
    return certain.getOrDefault(node, new BitSet());
  }

  private BitSet inBothBranches(Node node) {
    BitSet both = new BitSet();
    if (node.isChoice()) {
      both.or(neededBy(node.operand(1)));
      both.and(neededBy(node.operand(2)));
    }
    return both;
  }

  /** Returns the outermost hazards that both branches of a choice need. */
  List<Node> commonToBranches(Node node) {
    List<Node> outermost = new ArrayList<>();
    BitSet rest = inBothBranches(node);
    while (!rest.isEmpty()) {
      Node last = shared.get(rest.length() - 1);
      outermost.add(last);
      rest.andNot(neededBy(last));
    }
    return outermost;
  }

  private boolean hasArrayForEachTerm(Node series) {
    Node counter = series.operand(1);
    Set<Node> seen = new HashSet<>();
    Deque<Node> pending = new ArrayDeque<>(List.of(series.operand(0)));
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (axes.free(node).contains(counter) && seen.add(node)) {
        Form form = Form.of(node);
        for (int i = 0; !form.is(NONE) && i < node.operands().size(); i++) {
          boolean varies = form.readsWhole(i) && axes.free(node.operand(i)).contains(counter);
          if (varies || differentiated.contains(counter)) {
            return true;
          }
        }
        pending.addAll(node.operands());
      }
    }
    return false;
  }

  /** Tells whether anything that a node depends on has an effect. */
  boolean hasEffects(Node node) {
    return effects.get(node.id());
  }

  /** Tells whether a node depends on a whole array with effects, or on a series to lift. */
  boolean isHazard(Node node) {
    return hazards.get(node.id());
  }

  /** Tells whether a series cannot be a loop within one kernel. */
  boolean needsAxis(Node series) {
    return needAxis.get(series.id());
  }
}
