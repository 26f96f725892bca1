package dev.lambdify4j.ir.tensor.indexed;

import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.NONE;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.pass.Derivatives;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Differentiates the scalar arithmetic between forms, by the scalar rules. Its leaves are the
 * variables, and the forms that depend on them.
 */
final class Partials {
  private final IndexGraph index;
  private final Graph graph;
  private final ScalarBuilder scalars;
  private final Set<Node> variables;
  private final BitSet active = new BitSet();
  private final List<Node> enclosing;

  /** For a read that moves within a loop, the array of all the entries that it may reach. */
  private final Map<Node, Node> reached = new HashMap<>();

  private final List<Node> forms = new ArrayList<>();
  private final Map<Node, List<LeafSlope>> known = new HashMap<>();

  /**
   * How a value changes with the real part of a leaf, and with the imaginary part if it has one.
   */
  record LeafSlope(Node leaf, Node byReal, @Nullable Node byImaginary) {}

  Partials(IndexGraph index, Node function, List<Node> variables, boolean reverse) {
    this.index = index;

    enclosing = index.axes().free(function);
    graph = index.graph();
    scalars = index.scalars();
    this.variables = Set.copyOf(variables);
    for (Node node : Nodes.reachable(List.of(function))) {
      boolean isVariable = this.variables.contains(node);
      boolean follows =
          (node.type().isInexact() || node.kind() == Node.Kind.LOOP)
              && Derivatives.causesOf(node).stream().anyMatch(this::isActive);
      active.set(node.id(), isVariable || follows);
      if (follows && isLeaf(node)) {
        forms.add(reverse && movesInLoop(node) ? reach(node) : node);
      }
    }
  }

  /** Tells whether a form reads an array at a position that a loop within the function gives. */
  private boolean movesInLoop(Node node) {
    return !Form.of(node).is(NONE)
        && !index.axes().isClosed(node)
        && !index.axes().free(node).stream()
            .allMatch(x -> index.axes().isAxis(x) || enclosing.contains(x));
  }

  private Node reach(Node read) {
    List<Node> operands = new ArrayList<>(read.operands());
    for (int i = 1; i < operands.size(); i++) {
      if (!index.isStrided(operands.get(i))) {
        operands.set(i, index.axes().like(Form.of(read).bound().get(i - 1)));
      }
    }
    Node entries = graph.rebuild(read, operands);
    reached.put(read, entries);
    active.set(entries.id());
    return entries;
  }

  /**
   * Returns the change of a value by way of the reads that move within its loops, given the change
   * of each read. Such a read has no slope outside its loop.
   */
  Node throughLoops(Node value, UnaryOperator<Node> changeOf) {
    Node step = graph.parameter("step", Type.scalar(ElementType.F64));
    Node moved =
        withMovedReads(
            value,
            read ->
                scalars.plus(
                    read,
                    scalars.times(
                        scalars.cast(step, scalars.realPart(read).element()),
                        changeOf.apply(read))));
    return moved.equals(value)
        ? scalars.like(value, 0)
        : scalars.cast(slopes(moved, Map.of(), List.of(step)).get(0), value.element());
  }

  private List<Node> region(Node value) {
    return Nodes.walk(
        List.of(value),
        x ->
            movesInLoop(x)
                ? Form.of(x).readsWhole(0) ? IndexGraph.positions(x) : x.operands()
                : isLeaf(x) ? List.of() : x.operands());
  }

  private Node withMovedReads(Node value, UnaryOperator<Node> move) {
    Map<Node, Node> moved = new HashMap<>();
    for (Node node : region(value)) {
      if (movesInLoop(node) && isActive(node)) {
        moved.put(node, move.apply(node));
      } else if (!isLeaf(node)) {
        moved.put(
            node,
            graph.rebuild(
                node, node.operands().stream().map(x -> moved.getOrDefault(x, x)).toList()));
      }
    }
    return moved.getOrDefault(value, value);
  }

  boolean isActive(Node node) {
    return active.get(node.id());
  }

  /** Returns the forms and the variables that depend on other variables, operands first. */
  List<Node> forms() {
    return forms;
  }

  /** Returns the derivative of a value by each leaf, in the value's type. */
  List<LeafSlope> of(Node value) {
    return isActive(value) ? known.computeIfAbsent(value, this::derive) : List.of();
  }

  boolean isLeaf(Node node) {
    return !Form.of(node).is(NONE) || variables.contains(node);
  }

  private List<LeafSlope> derive(Node value) {
    Map<Node, Node> standIns = new HashMap<>();
    List<Node> leaves = new ArrayList<>();
    List<Node> parts = new ArrayList<>();
    for (Node node : region(value)) {
      if (isLeaf(node) && isActive(node) && !movesInLoop(node)) {
        leaves.add(node);
        standIns.put(node, newNumber(node, parts));
      }
    }
    List<LeafSlope> partials = new ArrayList<>(byLeaf(leaves, slopes(value, standIns, parts)));
    if (!reached.isEmpty()) {
      region(value).stream()
          .filter(reached::containsKey)
          .forEach(read -> partials.addAll(byEntry(value, read)));
    }
    return partials;
  }

  private static List<LeafSlope> byLeaf(List<Node> leaves, List<Node> slopes) {
    Deque<Node> rest = new ArrayDeque<>(slopes);
    List<LeafSlope> partials = new ArrayList<>();
    for (Node leaf : leaves) {
      partials.add(
          new LeafSlope(leaf, rest.pop(), leaf.element() == ElementType.C128 ? rest.pop() : null));
    }
    return partials;
  }

  /** Each entry that a loop may read moves by itself, in a run of the loop of its own. */
  private List<LeafSlope> byEntry(Node value, Node read) {
    Node entries = Objects.requireNonNull(reached.get(read));
    List<Node> parts = new ArrayList<>();
    Node isRead = index.coincide(differing(read, entries), differing(entries, read));
    Node stepped = scalars.where(isRead, scalars.plus(read, newNumber(read, parts)), read);
    Node moved = withMovedReads(value, other -> other.equals(read) ? stepped : other);
    return byLeaf(List.of(entries), slopes(moved, Map.of(), parts));
  }

  /** Returns the values of those positions of a read that another has not. */
  private List<Node> differing(Node read, Node other) {
    return IntStream.range(1, read.operands().size())
        .filter(i -> !read.operand(i).equals(other.operand(i)))
        .mapToObj(i -> index.valueOf(read.operand(i)))
        .toList();
  }

  /** Returns a number of a node's type, made of one or two new real parameters. */
  private Node newNumber(Node like, List<Node> parts) {
    boolean isComplex = like.element() == ElementType.C128;
    Node re = graph.parameter("leaf", Type.scalar(isComplex ? ElementType.F64 : like.element()));
    parts.add(re);
    if (!isComplex) {
      return re;
    }
    Node im = graph.parameter("im", Type.scalar(ElementType.F64));
    parts.add(im);
    return scalars.complex(re, 1, im);
  }

  /**
   * Differentiates a value by some parameters, which make up the stand-ins of leaves or else are 0.
   * Every other leaf gets a stand-in too, so that the scalar rules see nothing of the arrays.
   */
  private List<Node> slopes(Node value, Map<Node, Node> given, List<Node> parts) {
    if (parts.isEmpty()) {
      return parts;
    }
    Map<Node, Node> standIns = new HashMap<>(given);
    Map<Node, Node> originals = new HashMap<>();
    parts.forEach(part -> originals.put(part, scalars.like(part, 0)));
    given.forEach((leaf, standIn) -> originals.put(standIn, leaf));
    UnaryOperator<Node> hide =
        leaf -> {
          Node standIn = graph.parameter("leaf", Type.scalar(leaf.element()));
          originals.put(standIn, leaf);
          return standIn;
        };
    Map<Node, Node> arrays = new HashMap<>();
    for (Node node : region(value)) {
      if (isLeaf(node) && !movesInLoop(node)) {
        standIns.computeIfAbsent(node, hide);
        continue;
      }
      List<Node> operands = new ArrayList<>();
      for (Node operand : node.operands()) {
        operands.add(
            operands.isEmpty() && Form.of(node).readsWhole(0)
                ? arrays.computeIfAbsent(operand, hide)
                : standIns.get(operand));
      }
      standIns.put(node, graph.rebuild(node, operands));
    }
    return Nodes.substitute(graph, gradient(standIns.getOrDefault(value, value), parts), originals);
  }

  private List<Node> gradient(Node value, List<Node> parts) {
    return Derivatives.byParts(
        graph,
        value,
        real ->
            Derivatives.gradient(graph, real, parts).stream()
                .map(slope -> scalars.cast(slope, real.element()))
                .toList());
  }
}
