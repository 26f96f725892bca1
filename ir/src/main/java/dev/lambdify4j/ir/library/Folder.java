package dev.lambdify4j.ir.library;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Failure;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.interpret.Semantics;
import dev.lambdify4j.kernel.HostFunction;
import dev.lambdify4j.kernel.Operation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes kernel-level nodes and folds them as it goes, so that a lowering sees which operands are
 * constant. Every rewrite here keeps each value exactly, signed zeros and NaN included.
 *
 * @param reproducible whether functions are folded by the math library, and not by the JDK
 */
public record Folder(Graph graph, boolean reproducible) {
  public Folder(Graph graph) {
    this(graph, false);
  }

  public Node compute(Operation operation, List<Node> operands) {
    if (operation == Operation.SELECT) {
      return select(operands.get(0), operands.get(1), operands.get(2));
    }
    if (allConstant(operands)) {
      return reproducible && operation.isApproximate()
          ? constant(operands.get(0).element(), MathLibrary.evaluate(operation, operands))
          : evaluate(graph.compute(operation, operands));
    }
    Node simpler = simplify(operation, operands.get(0), operands.get(operands.size() - 1));
    return simpler != null ? simpler : graph.compute(operation, operands);
  }

  public Node convert(Node value, ElementType target) {
    Node converted = graph.convert(value, target);
    return value.isConstant() && !converted.isConstant() ? evaluate(converted) : converted;
  }

  Node fromBits(Node integer, ElementType target) {
    Node real = graph.fromBits(integer, target);
    return integer.isConstant() ? evaluate(real) : real;
  }

  public Node check(Failure failure, Node holds, Node value, Node first, Node second) {
    return isExactly(holds, 1) ? value : graph.check(failure, holds, value, first, second);
  }

  /** Returns a node like this one, which may be another graph's, over other operands. */
  public Node rebuild(Node node, List<Node> operands) {
    return switch (node.kind()) {
      case COMPUTE ->
          node.is(Operation.CONVERT)
              ? convert(operands.get(0), node.element())
              : compute(node.operation(), operands);
      case CHECK ->
          check(node.failure(), operands.get(0), operands.get(1), operands.get(2), operands.get(3));
      case CALL -> callInDoubles(node.function(), operands);
      case CONSTANT, PARAMETER, SIZE, VARIABLE, TEXT, APPLY, LOAD, LOOP, LOOP_RESULT ->
          graph.rebuild(node, operands);
    };
  }

  /** Calls a function of doubles, and gives its result the type of the arguments. */
  public Value call(HostFunction function, List<Value> arguments) {
    List<Node> doubles = arguments.stream().map(x -> x.to(ElementType.F64).node()).toList();
    Value result = new Value(this, callInDoubles(function, doubles));
    return arguments.isEmpty() ? result : result.to(arguments.get(0).element());
  }

  private Node callInDoubles(HostFunction function, List<Node> arguments) {
    if (!function.isBuiltIn() || !allConstant(arguments)) {
      return graph.call(function, arguments);
    }
    try {
      List<Double> values = arguments.stream().map(Node::doubleValue).toList();
      return constant(ElementType.F64, (Double) function.handle().invokeWithArguments(values));
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new IllegalStateException(function.name() + " must not throw", e);
    }
  }

  private Node select(Node condition, Node whenTrue, Node whenFalse) {
    if (condition.isConstant()) {
      return condition.longValue() != 0 ? whenTrue : whenFalse;
    }
    if (condition.is(Operation.NOT)) {
      return graph.select(condition.operand(0), whenFalse, whenTrue);
    }
    boolean restatesCondition =
        whenTrue.element() == ElementType.BOOL && isExactly(whenTrue, 1) && isExactly(whenFalse, 0);
    return restatesCondition ? condition : graph.select(condition, whenTrue, whenFalse);
  }

  private @Nullable Node simplify(Operation operation, Node first, Node last) {
    double additiveIdentity = first.element().isFloating() ? -0.0 : 0.0;
    return switch (operation) {
      case ADD -> without(additiveIdentity, first, last);
      case SUBTRACT -> isExactly(last, 0) ? first : null;
      case MULTIPLY -> without(1, first, last);
      case DIVIDE ->
          hasExactReciprocal(last)
              ? compute(
                  Operation.MULTIPLY,
                  List.of(first, graph.constant(last.element(), 1 / last.doubleValue())))
              : null;
      case NEGATE, NOT -> first.is(operation) ? first.operand(0) : null;
      case AND -> first.element() == ElementType.BOOL ? without(1, first, last) : null;
      case OR, XOR -> without(0, first, last);
      default -> null;
    };
  }

  private static @Nullable Node without(double identity, Node first, Node last) {
    if (isExactly(last, identity)) {
      return first;
    }
    return isExactly(first, identity) ? last : null;
  }

  private static boolean hasExactReciprocal(Node divisor) {
    if (!divisor.isConstant()) {
      return false;
    }
    double size = Math.abs(divisor.doubleValue());
    int exponent = Math.getExponent(size);
    int limit = divisor.element() == ElementType.F32 ? Float.MAX_EXPONENT : Double.MAX_EXPONENT;
    return Math.abs(exponent) < limit && size == Math.scalb(1.0, exponent);
  }

  private static boolean isExactly(Node node, double value) {
    return node.isConstant() && Double.compare(node.doubleValue(), value) == 0;
  }

  private static boolean allConstant(List<Node> nodes) {
    for (int i = 0; i < nodes.size(); i++) {
      if (!nodes.get(i).isConstant()) {
        return false;
      }
    }
    return true;
  }

  private Node constant(ElementType type, double real) {
    return graph.constant(type, reproducible && Double.isNaN(real) ? Double.NaN : real);
  }

  private Node evaluate(Node node) {
    List<Node> operands = node.operands();
    long[] bits = new long[3];
    for (int i = 0; i < operands.size(); i++) {
      Node operand = operands.get(i);
      boolean real = operand.element().isFloating();
      bits[i] = real ? Semantics.bits(operand.doubleValue()) : operand.longValue();
    }
    ElementType from = operands.get(operands.size() - 1).element();
    ElementType to = node.element();
    long result = Semantics.apply(node.operation(), from, to, bits[0], bits[1], bits[2]);
    if (to.isFloating()) {
      return constant(to, Semantics.real(result));
    }
    return to == ElementType.I64 ? graph.i64(result) : graph.bool(result != 0);
  }
}
