package dev.lambdify4j.ir.tensor.indexed;

import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.FOLD;
import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.NONE;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Complex;
import dev.lambdify4j.ir.Failure;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.function.Binder;
import dev.lambdify4j.ir.function.Combiner;
import dev.lambdify4j.ir.function.Conversions;
import dev.lambdify4j.ir.function.FunctionTable;
import dev.lambdify4j.kernel.Operation;
import java.util.Set;

/** Writes scalar arithmetic in any element type, and knows which of it is lazy or has effects. */
public final class ScalarBuilder {
  /** What a failed check says of the Min or Max of nothing. */
  private static final Failure NO_EXTREME = new Failure("an empty array has no Min or Max");

  private static final FunctionTable FUNCTIONS = FunctionTable.standard();
  private static final Set<String> LAZY = Set.of("where", "ITE", "and", "And", "or", "Or");
  private static final Set<String> WRAPPING = Set.of("+", "-", "*", "neg", "where", "(i64)");

  private final Graph graph;

  ScalarBuilder(Graph graph) {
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

  /** Returns the result of a reduction, which fails for no terms unless it has an identity. */
  public Node requireTerms(Combiner combiner, Node result, Node count) {
    return combiner.identity().isPresent()
        ? result
        : graph.check(NO_EXTREME, call(">", count, graph.i64(0)), result, count, count);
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

  Node realPart(Node value) {
    return value.element() == ElementType.C128 ? call("re", value) : value;
  }

  /** Adds two changes, of which many are the constant 0. */
  Node plusChange(Node first, Node second) {
    return isConstant(first, 0) ? second : isConstant(second, 0) ? first : plus(first, second);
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

  /** Tells whether the operands after the first are evaluated only as the earlier ones decide. */
  public static boolean branches(Node node) {
    return node.is(Operation.SELECT)
        || (node.kind() == Node.Kind.APPLY && LAZY.contains(node.name()));
  }

  /** Tells whether a node may be evaluated without one of its operands. */
  public static boolean maySkip(Node node, int operand) {
    return node.kind() == Node.Kind.LOOP
        || (operand == 0 ? Binder.isApplied(node) : branches(node));
  }

  /** Tells whether a node itself may fail, run for long or call a user's function. */
  public static boolean hasEffect(Node node) {
    if (node.kind() != Node.Kind.APPLY) {
      return node.hasEffect();
    }
    Form form = Form.of(node);
    if (!form.is(NONE)) {
      return form.is(FOLD) && form.combiner().identity().isEmpty();
    }
    boolean mayFail =
        node.element() == ElementType.I64
            && (node.type().weak() || !WRAPPING.contains(node.name()));
    return !node.operator().isBuiltIn()
        || mayFail
        || Binder.isApplied(node)
        || Binder.isNumerical(node);
  }
}
