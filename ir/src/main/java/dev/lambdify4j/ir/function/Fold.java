package dev.lambdify4j.ir.function;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Binding;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.LoopParts;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.tensor.Dimensions;
import dev.lambdify4j.ir.tensor.Operands;
import dev.lambdify4j.ir.tensor.Primitive;
import dev.lambdify4j.ir.tensor.Shapes;
import dev.lambdify4j.ir.tensor.Sizes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * {@code fold} and {@code scan}, whose operands are {@code (next, state, index, start, first,
 * last)}.
 */
public final class Fold {
  /** Each pass widens the type or the shape, which few can do. */
  private static final int MOST_WIDENINGS = 8;

  private Fold() {}

  /** Returns the operands with a state that has the common type of the start and of each step. */
  static List<Node> withSettledState(Graph graph, Binder binder, List<Node> operands) {
    Node next = operands.get(0);
    Node state = operands.get(1);
    Node start = operands.get(3);
    Type wanted =
        state.type().isUnranked() && !hasWholeArrays(next, start)
            ? start.type()
            : commonType(binder, next, state, start);
    for (int pass = 0; !wanted.equals(state.type()); pass++) {
      if (pass == MOST_WIDENINGS) {
        throw new FormulaException(
            ErrorKind.SHAPE, "the state of '" + binder.spelling() + "' grows at each step");
      }
      Node wider = graph.variable(state.name(), wanted);
      next = Binding.instantiate(graph, List.of(next), Map.of(state, wider)).get(0);
      state = wider;
      wanted = commonType(binder, next, state, start);
    }
    return Stream.concat(Stream.of(next, state), operands.stream().skip(2)).toList();
  }

  private static boolean hasWholeArrays(Node... roots) {
    return Nodes.reachable(List.of(roots)).stream()
        .anyMatch(node -> node.kind() == Node.Kind.PARAMETER && node.type().isUnranked());
  }

  private static Type commonType(Binder binder, Node next, Node state, Node start) {
    List<Node> all = List.of(state, next, start);
    Type scalar =
        all.stream().allMatch(node -> node.element() == ElementType.BOOL)
            ? Type.scalar(ElementType.BOOL)
            : Promotion.of(all);
    if (!all.stream().allMatch(node -> node.type().isScalar())) {
      return Shapes.elementwise(binder.spelling(), all, scalar.element());
    }
    // As in a series, weak integers must not wrap. But a remainder or a subscript needs every
    // digit.
    return scalar.weak() && !needsInteger(next, state) ? Promotion.floating(scalar) : scalar;
  }

  private static boolean needsInteger(Node next, Node state) {
    return dependents(next, state).stream()
        .anyMatch(
            node ->
                !(node.kind() == Node.Kind.APPLY
                    && node.operator() instanceof ScalarFunction function
                    && !function.needsEveryDigit()
                    && (node.type().weak() || node.element() == ElementType.BOOL)));
  }

  /** Returns the operations of a step that read the state, however indirectly. */
  private static List<Node> dependents(Node next, Node state) {
    Set<Node> found = new HashSet<>(Set.of(state));
    List<Node> dependents = new ArrayList<>();
    for (Node node : Nodes.within(List.of(next), inner -> inner.id() > state.id())) {
      if (node.operands().stream().anyMatch(found::contains)) {
        found.add(node);
        dependents.add(node);
      }
    }
    return dependents;
  }

  /**
   * Tells whether a node is a fold or a scan in which an entry of the state reads other entries.
   */
  public static boolean mixesEntries(Node node) {
    if (!isApplied(node) || node.operand(1).type().rank() == 0) {
      return false;
    }
    Collection<Node> steps = dependents(node.operand(0), node.operand(1));
    Set<Node> varying = new HashSet<>(steps);
    varying.add(node.operand(1));
    return !steps.stream()
        .allMatch(
            step ->
                (step.operator() instanceof ScalarFunction || isLookup(step, varying))
                    && !Operands.isMatrix(step)
                    && step.type().shape().equals(node.operand(1).type().shape()));
  }

  private static boolean isLookup(Node step, Set<Node> varying) {
    return step.operator() instanceof Primitive primitive
        && primitive.kind() == Primitive.Kind.ELEMENT
        && !varying.contains(step.operand(0));
  }

  public static boolean isApplied(Node node) {
    return Binder.isApplied(node)
        && (Binder.of(node) == Binder.FOLD || Binder.of(node) == Binder.SCAN);
  }

  static Type type(Binder binder, Binding parts) {
    Node first = parts.outside().get(1);
    Node last = parts.outside().get(2);
    Series.requireBound(binder.spelling(), first);
    Series.requireBound(binder.spelling(), last);
    Type state = parts.variables().get(0).type();
    if (binder == Binder.FOLD) {
      return state;
    }
    ElementType element = state.weak() ? Promotion.floating(state).element() : state.element();
    if (state.isUnranked() || hasWholeArrays(first, last)) {
      return Type.unranked(element, false);
    }
    return Type.array(
        element, Stream.concat(Stream.of(length(first, last)), state.shape().stream()).toList());
  }

  private static Dimension length(Node first, Node last) {
    Dimension span = Dimensions.minus(sizeOf(last), sizeOf(first));
    return Dimensions.max(Dimensions.plus(span, Dimensions.ONE), Dimensions.ZERO);
  }

  private static Dimension sizeOf(Node bound) {
    if (bound.isConstant() && Math.abs(bound.doubleValue()) <= Integer.MAX_VALUE) {
      return Dimensions.of((int) bound.doubleValue());
    }
    return Sizes.RANKED
        .of(bound)
        .orElseThrow(
            () ->
                new FormulaException(
                    ErrorKind.SHAPE,
                    "the bounds of 'scan' give its result's size, so they must follow from numbers and the sizes of arrays, as in (k, 0, len(x) - 1)"));
  }

  static Node toLoop(Graph graph, Node use) {
    Node last = Series.integerBound(graph, use, use.operand(5));
    List<Node> state =
        toLoop(
            graph,
            use,
            List.of(use.operand(1)),
            List.of(use.operand(3)),
            List.of(use.operand(0)),
            Series.integerBound(graph, use, use.operand(4)),
            last);
    return Conversions.inPlaceOf(graph, state.get(0), use);
  }

  /** Returns the last value of each scalar of a use's state. */
  public static List<Node> toLoop(
      Graph graph,
      Node use,
      List<Node> states,
      List<Node> starts,
      List<Node> steps,
      Node first,
      Node last) {
    UnaryOperator<Node> strong = value -> Conversions.to(graph, value, states.get(0).element());
    return graph.loop(
        new LoopParts(
            use.operand(2),
            first,
            last,
            states,
            starts.stream().map(strong).toList(),
            steps.stream().map(strong).toList()));
  }
}
