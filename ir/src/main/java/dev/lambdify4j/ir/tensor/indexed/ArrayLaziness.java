package dev.lambdify4j.ir.tensor.indexed;

import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.AT;
import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.DERIVATIVE;
import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.MARKED;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.LoopParts;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.function.Binder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Keeps conditionals lazy when arrays are computed ahead of their users. An array with effects gets
 * a guard: the condition under which something reads each of its elements.
 */
public final class ArrayLaziness {
  private final IndexGraph index;
  private final Graph graph;
  private final Axes axes;
  private final ScalarBuilder scalars;
  private final Hazards hazards;
  private final Node always;
  private final Set<Node> longSeries;
  private final Map<Guarded, Node> done = new HashMap<>();
  private final Map<Guarded, Node> lifted = new HashMap<>();

  /** For a guard, one that it implies, whose results therefore serve it too. */
  private final Map<Node, Node> wider = new HashMap<>();

  private final Deque<Guarded> pending = new ArrayDeque<>();

  private record Guarded(Node node, Node guard) {}

  private ArrayLaziness(IndexGraph index, Set<Node> longSeries) {
    this.longSeries = longSeries;
    this.index = index;
    graph = index.graph();
    axes = index.axes();
    scalars = index.scalars();
    hazards = new Hazards(axes, longSeries);
    always = graph.bool(true);
  }

  /** Takes the indices of the series that are to become axes even if they could be loops. */
  public static IndexedProgram run(IndexedProgram program, Set<Node> longSeries) {
    return program.with(new ArrayLaziness(program.index(), longSeries).guard(program.results()));
  }

  private List<Node> guard(List<Node> roots) {
    hazards.learn(roots);
    roots.forEach(root -> need(root, always));
    while (!pending.isEmpty()) {
      Guarded task = pending.element();
      Node result = known(task.node(), task.guard());
      result = result == null ? attempt(task) : result;
      if (result != null) {
        done.put(pending.pop(), result);
      }
    }
    return roots.stream().map(root -> Objects.requireNonNull(known(root, always))).toList();
  }

  private @Nullable Node known(Node node, Node guard) {
    if (!hazards.isHazard(node)) {
      return node;
    }
    Node weaker = guard;
    Node result = done.get(new Guarded(node, weaker));
    while (result == null && !weaker.equals(always)) {
      weaker = wider.getOrDefault(weaker, always);
      result = done.get(new Guarded(node, weaker));
    }
    return result;
  }

  /** Returns a node under a guard; or null, and then the current task is tried again after it. */
  private @Nullable Node need(Node node, Node guard) {
    Node result = known(node, guard);
    if (result == null) {
      pending.push(new Guarded(node, guard));
    }
    return result;
  }

  private @Nullable Node attempt(Guarded task) {
    Node node = task.node();
    Node guard = task.guard();
    if (Binder.isSeries(node)) {
      return series(task);
    }
    if (ScalarBuilder.branches(node)) {
      return branches(node, guard);
    }
    Form form = Form.of(node);
    if ((node.applies("mark") || form.is(MARKED)) && !guard.equals(always)) {
      // A derivative finds its variable by identity, so there is only one copy.
      return need(node, always);
    }
    List<Node> operands = new ArrayList<>();
    // Positions come first, since the guard of what they index depends on them.
    for (int i = node.operands().size() - 1; i >= 0; i--) {
      Node operand = node.operand(i);
      boolean whole = form.readsWhole(i);
      if (whole && form.is(AT) && operands.size() < node.operands().size() - 1) {
        return null;
      }
      Node result = whole ? array(node, i, guard, operands) : need(operand, guard);
      if (result != null) {
        operands.add(result);
      }
    }
    Collections.reverse(operands);
    return operands.size() < node.operands().size()
        ? null
        : idleOutside(guard, graph.rebuild(node, operands));
  }

  /** Returns a scan whose steps do nothing where no position of it is needed, or any other node. */
  private Node idleOutside(Node guard, Node node) {
    Node axis = guard.equals(always) ? null : Recurrences.axisOf(node, axes).orElse(null);
    if (axis == null) {
      return node;
    }
    Node needed = anywhere(guard, Nodes.without(axes.along(node), List.of(axis)));
    UnaryOperator<Node> lazy = value -> scalars.where(needed, value, scalars.like(value, 0));
    LoopParts loop = LoopParts.of(node);
    return graph
        .loop(
            loop.carrying(
                loop.carried(),
                loop.initial().stream().map(lazy).toList(),
                loop.next().stream().map(lazy).toList()))
        .get(0)
        .operand(0);
  }

  private @Nullable Node branches(Node node, Node guard) {
    // Otherwise each branch would get a copy, and a chain of conditionals would double at each.
    if (axes.along(guard).isEmpty()) {
      for (Node common : hazards.commonToBranches(node)) {
        if (need(common, guard) == null) {
          return null;
        }
      }
    }
    boolean isChoice = node.isChoice();
    boolean goesOnIfFalse = node.applies("or") || node.applies("Or");
    List<Node> operands = new ArrayList<>();
    Node narrowed = guard;
    for (int i = 0; i < node.operands().size(); i++) {
      if (i > 0) {
        Node holds = scalars.cast(operands.get(isChoice ? 0 : i - 1), ElementType.BOOL);
        boolean negated = isChoice ? i == 2 : goesOnIfFalse;
        narrowed =
            narrow(isChoice ? guard : narrowed, negated ? scalars.call("not", holds) : holds);
      }
      Node result = need(node.operand(i), narrowed);
      if (result == null) {
        return null;
      }
      operands.add(result);
    }
    return graph.rebuild(node, operands);
  }

  private Node narrow(Node guard, Node condition) {
    // An array is computed ahead of a loop that reads it, and so before the loop's conditions.
    if (!axes.isClosed(condition)) {
      return guard;
    }
    if (guard.equals(always)) {
      return condition;
    }
    Node both = scalars.call("and", guard, condition);
    wider.put(both, guard);
    return both;
  }

  private @Nullable Node series(Guarded task) {
    Node series = task.node();
    Node from = need(series.operand(2), task.guard());
    Node to = need(series.operand(3), task.guard());
    if (from == null || to == null) {
      return null;
    }
    if (!hazards.needsAxis(series)) {
      return graph.rebuild(series, List.of(series.operand(0), series.operand(1), from, to));
    }
    Node array =
        lifted.computeIfAbsent(
            task,
            unused ->
                new Lifting(index, hazards)
                    .lift(series, from, to, task.guard(), longSeries.contains(series.operand(1))));
    return need(array, task.guard());
  }

  /** Returns an operand that is read as a whole array, with zeros wherever nothing reads it. */
  private @Nullable Node array(Node user, int operand, Node guard, List<Node> laterReversed) {
    Node array = user.operand(operand);
    boolean isVariable = operand > 0 && Form.of(user).is(DERIVATIVE);
    if (guard.equals(always) || isVariable || !hazards.hasEffects(array)) {
      return need(array, always);
    }
    Node read = whereRead(user, operand, anywhere(guard, axes.along(user)), laterReversed);
    Node result = need(array, read);
    return result == null ? null : scalars.where(read, result, scalars.like(result, 0));
  }

  private Node whereRead(Node user, int operand, Node guard, List<Node> laterReversed) {
    Form form = Form.of(user);
    List<Node> own = axes.along(user.operand(operand));
    return switch (form.kind()) {
      case STACK ->
          anywhere(
              index.at(guard, form.produced(), index.positionsOfEntry(form.produced(), operand)),
              own);
      case AT -> wherePositionsRead(user, own, guard, laterReversed);
      // Each element of the result may read the whole of the axes that the form works on.
      case CONTRACT, FOLD, OTHERS, SCATTER, DETERMINANT, COFACTORS, SOLVE, DERIVATIVE ->
          anywhere(guard, Nodes.without(Nodes.without(own, form.consumed()), form.produced()));
      case RESHAPE, CONCATENATE, ACCUMULATE, ARGSORT, CHOLESKY ->
          anywhere(guard, Nodes.without(own, form.axes()));
      case NONE, INPUT, EXTENT, AFFINE, MARKED, GATHER, SCAN, FLAT_SCATTER ->
          throw form.misplaced();
    };
  }

  private Node wherePositionsRead(Node user, List<Node> own, Node guard, List<Node> laterReversed) {
    Form at = Form.of(user);
    List<Node> passing = Nodes.without(own, at.bound());
    if (passing.containsAll(axes.along(guard))) {
      return guard;
    }
    if (!axes.isClosed(user)) {
      return anywhere(guard, passing);
    }
    List<Node> positions = new ArrayList<>(laterReversed);
    Collections.reverse(positions);
    List<Node> over = Nodes.without(axes.along(user), passing);
    Node readers = index.scatter(scalars.cast(guard, ElementType.F64), over, at.bound(), positions);
    return anywhere(scalars.call(">", readers, graph.f64(0)), own);
  }

  /** Returns whether a guard holds at any position of its axes, other than those to keep. */
  private Node anywhere(Node guard, List<Node> kept) {
    List<Node> others = Nodes.without(axes.along(guard), kept);
    Node count = index.contract(List.of(scalars.cast(guard, ElementType.F64)), others);
    return others.isEmpty() ? guard : scalars.call(">", count, graph.f64(0));
  }
}
