package dev.lambdify4j.ir.tensor.indexed;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Complex;
import dev.lambdify4j.ir.Failure;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.function.Conversions;
import dev.lambdify4j.ir.function.FunctionTable;
import dev.lambdify4j.ir.function.SeriesOperator;
import dev.lambdify4j.kernel.Operation;
import java.util.Set;

/** Writes scalar arithmetic in any element type, and knows which of it is lazy or has effects. */
public final class Scalars {
  /** What a failed check says of the Min or Max of nothing. */
  public static final Failure NO_EXTREME = new Failure("an empty array has no Min or Max");

  private static final FunctionTable FUNCTIONS = FunctionTable.standard();
  private static final Set<String> LAZY = Set.of("where", "ITE", "and", "And", "or", "Or");
  private static final Set<String> WRAPPING = Set.of("+", "-", "*", "neg", "where", "(i64)");

  private final Graph graph;

  Scalars(Graph graph) {
    this.graph = graph;
  }

  public Node call(String function, Node... operands) {
    return graph.apply(FUNCTIONS.get(function), operands);
  }

  public Node plus(Node first, Node second) {
    return call("+", first, second);
  }

  public Node times(Node first, Node second) {
    return call("*", first, second);
  }

  public Node where(Node condition, Node whenTrue, Node whenFalse) {
    return call("where", condition, whenTrue, whenFalse);
  }

  /** Returns a strong constant of a value's type. */
  public Node like(Node value, double number) {
    return graph.constant(value.element(), number);
  }

  public Node isZero(Node value) {
    return call("==", value, like(value, 0));
  }

  /** Returns a value as a strong one of a type. */
  public Node cast(Node value, ElementType type) {
    if (value.isConstant() && value.element() == ElementType.I64 && type == ElementType.I64) {
      return graph.i64(value.longValue());
    }
    return value.isConstant() && value.element() != ElementType.C128 && type.isFloating()
        ? graph.constant(type, value.doubleValue())
        : Conversions.to(graph, value, type);
  }

  /** Returns {@code re + I*im}, or {@code re - I*im} for a sign of -1. */
  Node complex(Node re, int sign, Node im) {
    return plus(re, times(graph.literal(new Complex(0, sign)), im));
  }

  static boolean isConstant(Node node, double number) {
    return node.isConstant()
        && (node.value() instanceof Complex z
            ? z.re() == number && z.im() == 0
            : node.doubleValue() == number);
  }

  static boolean isSeries(Node node) {
    return node.kind() == Node.Kind.APPLY && node.operator() instanceof SeriesOperator;
  }

  /** Tells whether the operands after the first are evaluated only as the earlier ones decide. */
  static boolean branches(Node node) {
    return node.is(Operation.SELECT)
        || (node.kind() == Node.Kind.APPLY && LAZY.contains(node.name()));
  }

  static boolean isChoice(Node node) {
    return node.is(Operation.SELECT) || node.applies("where") || node.applies("ITE");
  }

  /** Tells whether a node may be evaluated without one of its operands. */
  public static boolean maySkip(Node node, int operand) {
    return node.kind() == Node.Kind.LOOP || (operand == 0 ? isSeries(node) : branches(node));
  }

  /** Tells whether a node itself may fail, run for long or call a user's function. */
  public static boolean hasEffect(Node node) {
    if (node.kind() != Node.Kind.APPLY) {
      return node.hasEffect();
    }
    if (Form.of(node) != null) {
      return Form.of(node) instanceof Form.Fold fold && !fold.combiner().equals("*");
    }
    boolean mayFail =
        node.element() == ElementType.I64
            && (node.type().weak() || !WRAPPING.contains(node.name()));
    return !node.operator().isBuiltIn() || mayFail || isSeries(node);
  }
}
