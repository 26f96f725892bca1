package dev.lambdify4j.ir.tensor.indexed;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Binding;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.tensor.Dimensions;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** The variables that run along axes, and which of them each node depends on. */
public final class Axes {
  private final Graph graph;
  private final Map<Place, Node> standard = new HashMap<>();
  private final Map<Node, Integer> places = new HashMap<>();
  private final Map<Node, Dimension> sizes = new HashMap<>();
  private final Map<Node, Node> counts = new LinkedHashMap<>();
  private final Map<Node, List<Node>> free = new HashMap<>();

  private final Map<Node, List<Affine.Shifted>> windows = new HashMap<>();

  private record Place(int fromEnd, Dimension size) {}

  Axes(Graph graph) {
    this.graph = graph;
  }

  /** Returns the axes of every array of this shape, so that elementwise work renames nothing. */
  public List<Node> of(List<Dimension> shape) {
    return IntStream.range(0, shape.size())
        .mapToObj(axis -> new Place(shape.size() - axis, shape.get(axis)))
        .map(place -> standard.computeIfAbsent(place, this::placed))
        .toList();
  }

  private Node placed(Place place) {
    Node axis = fresh(place.size());
    places.put(axis, place.fromEnd());
    return axis;
  }

  /** Returns an axis that nothing else has. */
  public Node fresh(Dimension size) {
    Node axis = variable();
    sizes.put(axis, size);
    return axis;
  }

  /** Returns an axis as long as the greatest value that {@code count} takes in a call. */
  Node counted(Node count) {
    Node axis = variable();
    counts.put(axis, count);
    return axis;
  }

  /** Returns a new axis of the same size. */
  public Node like(Node axis) {
    Node count = counts.get(axis);
    if (count == null) {
      return fresh(size(axis));
    }
    Node twin = counted(count);
    windows.put(twin, windowsOf(axis));
    return twin;
  }

  /** Returns axes in the order of an array's: those that are no array's own come first. */
  public List<Node> inOrder(List<Node> unordered) {
    Comparator<Node> byPlace =
        Comparator.comparingInt(axis -> -places.getOrDefault(axis, Integer.MAX_VALUE));
    return unordered.stream().sorted(byPlace).toList();
  }

  private Node variable() {
    return graph.variable("axis" + (sizes.size() + counts.size()), Type.scalar(ElementType.I64));
  }

  public boolean isAxis(Node node) {
    return node.kind() == Node.Kind.VARIABLE
        && (sizes.containsKey(node) || counts.containsKey(node));
  }

  /** Returns the size of an axis that is not counted. */
  public Dimension size(Node axis) {
    return Objects.requireNonNull(sizes.get(axis));
  }

  /** Returns the size of each axis that is not counted. */
  public Map<Node, Dimension> sizes() {
    return sizes;
  }

  /** Returns the count of each counted axis. */
  public Map<Node, Node> counts() {
    return counts;
  }

  /** Returns, for each counted axis, the subscripts that must stay in range along it. */
  public Map<Node, List<Affine.Shifted>> windows() {
    return windows;
  }

  List<Affine.Shifted> windowsOf(Node axis) {
    return windows.computeIfAbsent(axis, unused -> new ArrayList<>());
  }

  public boolean isUnit(Node axis) {
    return Dimensions.ONE.equals(sizes.get(axis));
  }

  /** Returns the axes along which a node varies, oldest first. */
  public List<Node> along(Node node) {
    List<Node> variables = free(node);
    return variables.stream().allMatch(this::isAxis)
        ? variables
        : variables.stream().filter(this::isAxis).toList();
  }

  /** Tells whether a node depends on no variable of an enclosing series, loop or other binder. */
  public boolean isClosed(Node node) {
    return free(node).stream().allMatch(this::isAxis);
  }

  /** Returns the axes and the indices of enclosing series on which a node depends. */
  public List<Node> free(Node root) {
    Deque<Node> pending = new ArrayDeque<>(List.of(root));
    while (!free.containsKey(root)) {
      Node node = pending.element();
      int waiting = pending.size();
      if (!free.containsKey(node)) {
        for (Node operand : node.operands()) {
          if (!free.containsKey(operand)) {
            pending.push(operand);
          }
        }
      }
      if (pending.size() == waiting) {
        free.computeIfAbsent(pending.pop(), this::derive);
      }
    }
    return known(root);
  }

  private List<Node> known(Node node) {
    return Objects.requireNonNull(free.get(node));
  }

  private List<Node> derive(Node node) {
    if (node.kind() == Node.Kind.VARIABLE) {
      return List.of(node);
    }
    Set<Node> passed = Binding.of(node).free(operand -> Set.copyOf(known(operand)));
    List<Node> produced = Form.of(node).produced().stream().filter(axis -> !isUnit(axis)).toList();
    return Nodes.union(Nodes.union(List.of(), passed), produced);
  }
}
