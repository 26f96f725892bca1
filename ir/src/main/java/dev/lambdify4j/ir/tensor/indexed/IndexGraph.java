package dev.lambdify4j.ir.tensor.indexed;

import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.AFFINE;
import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.AT;
import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.CONTRACT;
import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.EXTENT;
import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.FOLD;
import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.NONE;
import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.SCATTER;
import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.STACK;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.function.Combiner;
import dev.lambdify4j.ir.tensor.Dimensions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Makes the nodes of the index level, and folds views of views into one. */
public final class IndexGraph {
  /** Each composition writes a position anew, so a long chain of slices is left in pieces. */
  private static final int MOST_STEPS = 8;

  private final Graph graph;
  private final Axes axes;
  private final ScalarBuilder scalars;

  IndexGraph(Graph graph) {
    this.graph = graph;
    axes = new Axes(graph);
    scalars = new ScalarBuilder(graph);
  }

  public Graph graph() {
    return graph;
  }

  public Axes axes() {
    return axes;
  }

  public ScalarBuilder scalars() {
    return scalars;
  }

  public Node extent(Dimension size) {
    return size instanceof Dimension.Fixed fixed
        ? graph.i64(fixed.size())
        : graph.apply(Form.binding(EXTENT, axes.of(List.of(size))));
  }

  /** Returns the size of an axis. */
  public Node length(Node axis) {
    return axes.counts().containsKey(axis)
        ? graph.apply(Form.binding(EXTENT, List.of(axis)))
        : extent(axes.size(axis));
  }

  /** Returns how many positions some axes have together. */
  public Node count(List<Node> over) {
    return over.stream().map(this::length).reduce(graph.i64(1), scalars::times);
  }

  /** Returns each element's position along an axis. Nothing varies along one of size 1. */
  Node positionAlong(Node axis) {
    return axes.isUnit(axis) ? graph.i64(0) : axis;
  }

  /** Tells whether a strided view can express a position. */
  public boolean isStrided(Node position) {
    Node base = baseOf(position);
    return base.isConstant() || axes.isAxis(base);
  }

  /** Tells whether a node reads another through a strided view. */
  public boolean isView(Node node) {
    return Form.of(node).is(AT) && positions(node).stream().allMatch(this::isStrided);
  }

  /** Returns the operands after the first. */
  public static List<Node> positions(Node node) {
    return node.operands().subList(1, node.operands().size());
  }

  /** Returns what a position is an affine function of. */
  public static Node baseOf(Node position) {
    Node base = position;
    while (Form.of(base).is(AFFINE)) {
      base = base.operand(0);
    }
    return base;
  }

  /** Returns the affine steps from a position's base to the position. */
  public static List<Affine> stepsOf(Node position) {
    List<Affine> steps = new ArrayList<>();
    for (Node rest = position; Form.of(rest).is(AFFINE); rest = rest.operand(0)) {
      steps.add(Form.of(rest).affine());
    }
    Collections.reverse(steps);
    return steps;
  }

  /** Returns a position as a number that a kernel computes. */
  public Node valueOf(Node position) {
    Node value = baseOf(position);
    for (Affine step : stepsOf(position)) {
      value = step.at(value, this);
    }
    return value;
  }

  /** Returns a strided position with its axis replaced. */
  Node moved(Node position, Map<Node, Node> binding) {
    Node result = binding.get(baseOf(position));
    if (result == null) {
      return position;
    }
    for (Affine step : stepsOf(position)) {
      result = affine(step, result);
    }
    return result;
  }

  public Node affine(Affine step, Node position) {
    if (step instanceof Affine.Stepped stepped
        && stepped.whole() instanceof Dimension.Fixed
        && position.isConstant()) {
      return graph.i64(step.at(position.longValue(), name -> 0));
    }
    Form form = Form.along(AFFINE, List.of(), List.of(), step);
    return form.equals(Form.of(position)) && step instanceof Affine.Stretched
        ? position
        : graph.apply(form, position);
  }

  /** Lays an array of a shape along other axes, to which it broadcasts. */
  Node place(Node value, List<Dimension> shape, List<Node> targets) {
    List<Node> positions = new ArrayList<>();
    for (int axis = 0; axis < shape.size(); axis++) {
      Dimension own = shape.get(axis);
      Node target = targets.get(axis);
      if (own.equals(Dimensions.ONE)) {
        positions.add(graph.i64(0));
      } else {
        boolean same = own.equals(axes.size(target)) || own instanceof Dimension.Fixed;
        positions.add(same ? target : affine(new Affine.Stretched(own), target));
      }
    }
    return at(value, axes.of(shape), positions);
  }

  /** Returns a value with some of its axes at given positions. */
  public Node at(Node source, List<Node> bound, List<Node> positions) {
    Map<Node, Node> binding = new LinkedHashMap<>();
    for (int i = 0; i < bound.size(); i++) {
      binding.put(bound.get(i), positions.get(i));
    }
    return at(source, binding);
  }

  Node at(Node source, Map<Node, Node> given) {
    List<Node> free = axes.free(source);
    Map<Node, Node> binding = new LinkedHashMap<>(given);
    // A computed position stays even where it changes nothing, since its check may fail.
    binding
        .entrySet()
        .removeIf(pair -> !free.contains(pair.getKey()) && isStrided(pair.getValue()));
    if (binding.values().stream().allMatch(this::isStrided)) {
      binding.entrySet().removeIf(pair -> pair.getKey().equals(pair.getValue()));
    }
    if (binding.isEmpty()) {
      return source;
    }
    Node renamed = binding.size() == 1 ? binding.get(source) : null;
    if (renamed != null && (renamed.isConstant() || axes.isAxis(renamed))) {
      return renamed;
    }
    Form form = Form.of(source);
    if (form.is(AT) && composes(source, binding.keySet())) {
      Map<Node, Node> composed = new LinkedHashMap<>(binding);
      composed.keySet().retainAll(Nodes.without(axes.free(source.operand(0)), form.bound()));
      for (int i = 0; i < form.bound().size(); i++) {
        composed.put(form.bound().get(i), moved(source.operand(i + 1), binding));
      }
      return at(source.operand(0), composed);
    }
    if (form.is(STACK)
        && form.produced().stream()
            .allMatch(axis -> axes.isUnit(axis) || binding.getOrDefault(axis, axis).isConstant())) {
      long entry = 0;
      for (Node axis : form.produced()) {
        Node position = binding.getOrDefault(axis, axis);
        entry = entry * fixedSize(axis) + (position.isConstant() ? position.longValue() : 0);
      }
      return at(source.operand((int) entry), binding);
    }
    List<Node> operands = new ArrayList<>(List.of(source));
    operands.addAll(binding.values());
    return graph.apply(Form.binding(AT, List.copyOf(binding.keySet())), operands);
  }

  /** Tells whether a node is scalar arithmetic along some axes. */
  public boolean isElementwise(Node node) {
    return Form.of(node).is(NONE) && !axes.isAxis(node) && !axes.along(node).isEmpty();
  }

  /**
   * Returns {@link #at} with the views moved beneath some elementwise nodes, unless those are too
   * many or have effects, which must happen for the same elements as before.
   */
  public Optional<Node> elementwiseAt(
      Node source, List<Node> bound, List<Node> positions, Predicate<Node> moves, int most) {
    int[] left = {most};
    List<Node> region =
        Nodes.walk(
            List.of(source),
            node -> moves.test(node) && left[0]-- > 0 ? node.operands() : List.of());
    if (left[0] < 0
        || !moves.test(source)
        || region.stream().filter(moves).anyMatch(ScalarBuilder::hasEffect)) {
      return Optional.empty();
    }
    Map<Node, Node> copies = new HashMap<>();
    for (Node node : region) {
      copies.put(
          node,
          moves.test(node)
              ? graph.rebuild(node, node.operands().stream().map(copies::get).toList())
              : at(node, bound, positions));
    }
    return Optional.ofNullable(copies.get(source));
  }

  private boolean composes(Node inner, Set<Node> bound) {
    return axes.free(inner).containsAll(bound)
        && positions(inner).stream()
            .allMatch(
                position ->
                    isStrided(position)
                        ? stepsOf(position).size() < MOST_STEPS
                        : Collections.disjoint(axes.free(position), bound));
  }

  /** Returns the size of an axis that is fixed. */
  public int fixedSize(Node axis) {
    return ((Dimension.Fixed) axes.size(axis)).size();
  }

  /** Returns where an entry of a stack lies. */
  public List<Node> positionsOfEntry(List<Node> stacked, int entry) {
    List<Node> positions = new ArrayList<>();
    int rest = entry;
    for (int axis = stacked.size() - 1; axis >= 0; axis--) {
      positions.add(0, graph.i64(rest % fixedSize(stacked.get(axis))));
      rest /= fixedSize(stacked.get(axis));
    }
    return positions;
  }

  /** Lays entries of one type along fixed axes. */
  Node stack(List<Node> stacked, List<Node> entries) {
    return entries.stream().allMatch(entries.get(0)::equals)
        ? entries.get(0)
        : graph.apply(Form.along(STACK, List.of(), stacked), entries);
  }

  /** Returns a value as a strong one of a type. A stack stays one, so that lists of lists merge. */
  public Node cast(Node value, ElementType type) {
    return value.element() != type && Form.of(value).is(STACK)
        ? stack(
            Form.of(value).produced(),
            value.operands().stream().map(n -> scalars.cast(n, type)).toList())
        : scalars.cast(value, type);
  }

  /** Returns the sum of a product of strong factors of one type. */
  public Node contract(List<Node> factors, Collection<Node> summed) {
    List<Node> over = nontrivial(factors, summed);
    return over.isEmpty()
        ? factors.stream().reduce(scalars::times).orElseThrow()
        : graph.apply(Form.along(CONTRACT, over, List.of(), false), factors);
  }

  /** Returns a strong value joined over some axes. */
  public Node reduce(Combiner combiner, Node value, List<Node> over) {
    return combiner == Combiner.SUM
        ? contract(List.of(value), over)
        : graph.apply(Form.along(FOLD, over, List.of(), combiner), value);
  }

  /**
   * Returns the running totals along an axis, from the operands of {@link Form.Kind#ACCUMULATE}.
   */
  Node accumulate(Combiner combiner, Node axis, List<Node> operands) {
    return axes.isUnit(axis)
        ? operands.get(0)
        : graph.apply(
            Form.along(Form.Kind.ACCUMULATE, List.of(), List.of(axis), combiner), operands);
  }

  /** Returns the elements along some axes, in the same row-major order along others. */
  Node reshape(Node value, List<Node> from, List<Node> to) {
    return Collections.disjoint(axes.along(value), from)
        ? value
        : graph.apply(Form.along(Form.Kind.RESHAPE, from, to), value);
  }

  /** Returns a term of the chain rule: a contraction in which 0 times anything is 0. */
  Node chain(List<Node> factors, Collection<Node> summed) {
    for (Node factor : factors) {
      if (ScalarBuilder.isConstant(factor, 0)) {
        return factor;
      }
    }
    List<Node> rest =
        factors.stream().filter(factor -> !ScalarBuilder.isConstant(factor, 1)).toList();
    return rest.size() < 2
        ? contract(rest.isEmpty() ? factors.subList(0, 1) : rest, summed)
        : graph.apply(Form.along(CONTRACT, nontrivial(rest, summed), List.of(), true), rest);
  }

  private List<Node> nontrivial(List<Node> factors, Collection<Node> summed) {
    return summed.stream()
        .filter(
            axis ->
                !axes.isUnit(axis) || factors.stream().anyMatch(f -> axes.free(f).contains(axis)))
        .toList();
  }

  /**
   * Returns the sum of a value over some axes, by where the positions send it along the targets.
   */
  Node scatter(Node value, List<Node> over, List<Node> targets, List<Node> positions) {
    if (over.containsAll(positions) && Set.copyOf(positions).size() == positions.size()) {
      return at(contract(List.of(value), Nodes.without(over, positions)), positions, targets);
    }
    List<Node> operands = new ArrayList<>(List.of(value));
    operands.addAll(positions);
    return graph.apply(Form.along(SCATTER, over, targets), operands);
  }

  /** Returns whether two lists of positions are the same. */
  public Node coincide(List<Node> first, List<Node> second) {
    Node all = null;
    for (int i = 0; i < first.size(); i++) {
      Node same = scalars.call("==", first.get(i), second.get(i));
      all = all == null ? same : scalars.call("&", all, same);
    }
    return Objects.requireNonNullElse(all, graph.bool(true));
  }
}
