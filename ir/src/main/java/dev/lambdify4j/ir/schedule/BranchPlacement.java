package dev.lambdify4j.ir.schedule;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Binding;
import dev.lambdify4j.ir.FreeVariables;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.LoopParts;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.schedule.Computation.Use;
import dev.lambdify4j.kernel.Operation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Decides where each node of a kernel, or of one loop's body, is computed.
 *
 * <p>A node goes in the innermost branch that covers its uses. For a fragile node that may be too
 * wide, as when two unrelated conditionals share it. It then gets a guard that is true for exactly
 * the elements that need it; or, where such a guard could depend on the node itself, one copy in
 * each branch. Copies of copies can double at each level, so their number is bounded.
 */
final class BranchPlacement {
  private static final int FREE_COPIES = 20_000;
  private static final int COPIES_PER_NODE = 8;
  private final Region root = new Region();
  private final Graph graph;
  private final FreeVariables free;
  private final Cone cone;
  private long computationsLeft;

  /**
   * Places all that the results need.
   *
   * @param outside the nodes that an enclosing scope computes
   */
  static BranchPlacement place(
      Graph graph, FreeVariables free, List<Node> results, Set<Node> outside) {
    BranchPlacement exact =
        new BranchPlacement(graph, free, results, outside, Cone::isNoticeable, 1);
    if (exact.computationsLeft >= 0) {
      return exact;
    }
    // A loop that runs needlessly costs only time, so loops are the first to lose exact guards.
    BranchPlacement relaxed =
        new BranchPlacement(
            graph,
            free,
            results,
            outside,
            node -> node.hasEffect() && node.kind() != Node.Kind.LOOP,
            8);
    if (relaxed.computationsLeft < 0) {
      throw new FormulaException(
          ErrorKind.LIMIT,
          "too many conditions depend on one another's checked or user-defined branches to keep each branch lazy, a limit that is fixed; compute those values outside the conditionals");
    }
    return relaxed;
  }

  private BranchPlacement(
      Graph graph,
      FreeVariables free,
      List<Node> results,
      Set<Node> outside,
      Predicate<Node> isEffect,
      int patience) {
    this.graph = graph;
    this.free = free;
    cone =
        new Cone(
            results, node -> outside.contains(node) ? List.of() : dependenciesOf(node), isEffect);
    computationsLeft = patience * (FREE_COPIES + (long) COPIES_PER_NODE * cone.order().size());
    for (Node result : results) {
      addUse(new Use(result, root));
    }
    // Exact guards add uses to pure conditions, so those are placed last.
    placeUsersFirst(entry -> entry.strict || entry.fragile);
    placeUsersFirst(entry -> !entry.strict && !entry.fragile);
  }

  Region root() {
    return root;
  }

  /** Returns what computes a use, or null for a leaf or a node from outside. */
  @Nullable Computation serving(Use use) {
    Cone.Entry entry = cone.find(use.node());
    return entry == null ? null : Objects.requireNonNull(entry.placement).serving(use.region());
  }

  private List<Node> dependenciesOf(Node node) {
    if (node.kind() != Node.Kind.LOOP) {
      return node.operands();
    }
    List<Node> dependencies = new ArrayList<>(node.operands());
    dependencies.add(runsAtAll(LoopParts.of(node)));
    return dependencies;
  }

  private Node runsAtAll(LoopParts loop) {
    return graph.compute(Operation.LESS_EQUAL, loop.from(), loop.to());
  }

  private void addUse(Use use) {
    Cone.Entry entry = cone.find(use.node());
    if (entry == null) {
      return;
    }
    if (entry.placement == null) {
      entry.placement = new Placement(use.region(), entry.fragile);
    } else {
      entry.placement.addUse(use.region());
    }
  }

  private void placeUsersFirst(Predicate<Cone.Entry> selected) {
    for (int i = cone.order().size() - 1; i >= 0 && computationsLeft >= 0; i--) {
      Cone.Entry entry = cone.order().get(i);
      Placement placement = entry.placement;
      if (placement == null || !selected.test(entry)) {
        continue;
      }
      if (entry.fragile && placement.uses().size() > 1) {
        placeExactly(entry, placement);
      } else {
        placement.serveAll(compute(entry, placement.common()));
      }
    }
  }

  private void placeExactly(Cone.Entry entry, Placement placement) {
    Region common = placement.common();
    Coverage coverage = new Coverage(placement.uses(), common);
    if (coverage.isWhole()) {
      placement.serveAll(compute(entry, common));
    } else if (coverage.allConditions(this::isFreeOfLazyEffects)) {
      Node needed = coverage.condition(graph);
      cone.add(needed);
      addUse(new Use(needed, common));
      placement.serveAll(compute(entry, common.child(needed, true)));
    } else {
      Map<Region, Computation> copies = new HashMap<>();
      for (Region use : placement.uses()) {
        placement.serve(
            use, copies.computeIfAbsent(coverage.widened(use), region -> compute(entry, region)));
      }
    }
  }

  private boolean isFreeOfLazyEffects(Node node) {
    Cone.Entry entry = cone.find(node);
    return entry == null || !entry.followsLazyEffect;
  }

  private Computation compute(Cone.Entry entry, Region region) {
    computationsLeft--;
    Node node = entry.node;
    List<Use> uses = new ArrayList<>(node.operands().size());
    for (Node operand : Cone.strictOperands(node)) {
      uses.add(new Use(operand, region));
    }
    if (node.is(Operation.SELECT)) {
      uses.add(new Use(node.operand(1), region.child(node.operand(0), true)));
      uses.add(new Use(node.operand(2), region.child(node.operand(0), false)));
    } else if (node.kind() == Node.Kind.LOOP) {
      addInvariants(node, region, uses);
    }
    for (Use use : uses) {
      addUse(use);
    }
    region.charge(Costs.of(node), node.hasEffect());
    return new Computation(node, region, entry.height, uses);
  }

  /**
   * Adds what a loop's body reads and does not change. A fragile one is computed ahead only if
   * every round needs it, and only if there is a round.
   */
  private void addInvariants(Node node, Region region, List<Use> uses) {
    LoopParts loop = LoopParts.of(node);
    Set<Node> bound = Set.copyOf(Binding.of(node).variables());
    Predicate<Node> invariant =
        inner ->
            cone.find(inner) != null
                && free.of(node).containsAll(free.of(inner))
                && Collections.disjoint(bound, free.of(inner));
    Set<Node> everyRound =
        walk(loop.body(), inner -> invariant.test(inner) ? List.of() : certainOperands(inner));
    Predicate<Node> ahead =
        inner ->
            invariant.test(inner)
                && inner.kind() != Node.Kind.LOOP
                && (!isFragile(inner) || everyRound.contains(inner));
    Predicate<Node> known =
        inner -> cone.find(inner) == null && Collections.disjoint(bound, free.of(inner));
    for (Node inner :
        walk(
            loop.body(),
            inner -> ahead.test(inner) || known.test(inner) ? List.of() : inner.operands())) {
      if (ahead.test(inner) && isFragile(inner)) {
        addUse(new Use(runsAtAll(loop), region));
        uses.add(new Use(inner, region.child(runsAtAll(loop), true)));
      } else if (ahead.test(inner) || (known.test(inner) && !Cone.isLeaf(inner))) {
        uses.add(new Use(inner, region));
      }
    }
  }

  /** Returns the strict operands, and the body of a loop that is known to have a round. */
  private static List<Node> certainOperands(Node node) {
    boolean runs = node.kind() == Node.Kind.LOOP && LoopParts.of(node).alwaysRuns();
    return runs ? node.operands() : Cone.strictOperands(node);
  }

  private boolean isFragile(Node node) {
    Cone.Entry entry = cone.find(node);
    return entry != null && entry.fragile;
  }

  private static Set<Node> walk(List<Node> roots, Function<Node, List<Node>> next) {
    Set<Node> seen = new LinkedHashSet<>();
    Deque<Node> pending = new ArrayDeque<>(roots);
    while (!pending.isEmpty()) {
      Node node = pending.removeLast();
      if (seen.add(node)) {
        pending.addAll(next.apply(node));
      }
    }
    return seen;
  }
}
