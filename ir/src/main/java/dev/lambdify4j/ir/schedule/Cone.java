package dev.lambdify4j.ir.schedule;

import dev.lambdify4j.ir.LoopParts;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.kernel.Operation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The operations that some roots depend on, and which of them must not run unless needed. */
final class Cone {
  private static final int SHORT_LOOP = 100;

  /** What is known of one operation. Leaves have no entry. */
  static final class Entry {
    final Node node;

    /** Needed for every element. */
    boolean strict;

    /** Not strict, and an effect or made from one that is not strict: it needs an exact guard. */
    boolean fragile;

    /** Depends, however indirectly, on an effect that is not strict. */
    boolean followsLazyEffect;

    int height;
    @Nullable Placement placement;
    private List<Node> dependencies = List.of();
    private int visited;

    private Entry(Node node) {
      this.node = node;
    }
  }

  private final Map<Node, Entry> entries = new HashMap<>();
  private final List<Entry> order = new ArrayList<>();
  private final Function<Node, List<Node>> dependenciesOf;
  private final Predicate<Node> isEffect;

  /**
   * Walks from the roots.
   *
   * @param dependenciesOf gives none for a leaf, and for a node that is computed elsewhere
   */
  Cone(List<Node> roots, Function<Node, List<Node>> dependenciesOf, Predicate<Node> isEffect) {
    this.isEffect = isEffect;
    this.dependenciesOf = dependenciesOf;
    for (Node root : roots) {
      add(root);
    }
    for (Node root : roots) {
      markStrict(root);
    }
    for (int i = order.size() - 1; i >= 0; i--) {
      if (order.get(i).strict) {
        for (Node operand : strictOperands(order.get(i).node)) {
          markStrict(operand);
        }
      }
    }
    for (Entry entry : order) {
      classify(entry);
    }
  }

  /** Tells whether running a node needlessly could be noticed, which for a short loop it cannot. */
  static boolean isNoticeable(Node node) {
    if (node.kind() != Node.Kind.LOOP) {
      return node.hasEffect();
    }
    LoopParts loop = LoopParts.of(node);
    return !loop.from().isConstant()
        || !loop.to().isConstant()
        || loop.to().doubleValue() - loop.from().doubleValue() > SHORT_LOOP;
  }

  /** Returns the operands that are needed whenever the node is. */
  static List<Node> strictOperands(Node node) {
    if (node.is(Operation.SELECT)) {
      return node.operands().subList(0, 1);
    }
    if (node.kind() != Node.Kind.LOOP) {
      return node.operands();
    }
    LoopParts loop = LoopParts.of(node);
    List<Node> operands = new ArrayList<>(List.of(loop.from(), loop.to()));
    operands.addAll(loop.initial());
    return operands;
  }

  /** Returns the entries, dependencies first. It grows with {@link #add}. */
  List<Entry> order() {
    return order;
  }

  @Nullable Entry find(Node node) {
    return entries.get(node);
  }

  /** Adds a node with what it depends on. After construction, that must be free of effects. */
  void add(Node root) {
    Deque<Entry> path = new ArrayDeque<>();
    enter(root, path);
    while (!path.isEmpty()) {
      Entry entry = path.getLast();
      if (entry.visited < entry.dependencies.size()) {
        enter(entry.dependencies.get(entry.visited++), path);
      } else {
        order.add(path.removeLast());
      }
    }
  }

  private void enter(Node node, Deque<Entry> path) {
    if (!isLeaf(node) && !entries.containsKey(node)) {
      List<Node> dependencies = dependenciesOf.apply(node);
      if (!dependencies.isEmpty() || node.operands().isEmpty()) {
        Entry entry = new Entry(node);
        entry.dependencies = dependencies;
        entries.put(node, entry);
        path.addLast(entry);
      }
    }
  }

  static boolean isLeaf(Node node) {
    return node.operands().isEmpty() && node.kind() != Node.Kind.CALL;
  }

  private void markStrict(Node node) {
    Entry entry = find(node);
    if (entry != null) {
      entry.strict = true;
    }
  }

  private void classify(Entry entry) {
    boolean effectful = isEffect.test(entry.node);
    for (Node dependency : entry.dependencies) {
      Entry below = find(dependency);
      if (below != null) {
        effectful |= below.fragile;
        entry.followsLazyEffect |= below.followsLazyEffect;
        entry.height = Math.max(entry.height, below.height + 1);
      }
    }
    entry.fragile = effectful && !entry.strict;
    entry.followsLazyEffect |= entry.fragile;
  }
}
