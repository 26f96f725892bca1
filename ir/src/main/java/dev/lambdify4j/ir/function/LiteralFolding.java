package dev.lambdify4j.ir.function;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Complex;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.function.ScalarFunction.Shortcut;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Exact arithmetic among integer literals. It happens as the text is read, because the value
 * decides the type: a result too large for an {@code i64} is the nearest real.
 */
final class LiteralFolding {
  /** Any integer with more bits is infinite as a real. */
  private static final int MOST_BITS = 1100;

  private LiteralFolding() {}

  /** Folds two integer literals by a rule, which gives null for those that it leaves. */
  static Shortcut of(BiFunction<BigInteger, BigInteger, @Nullable BigInteger> rule) {
    return (graph, operands) ->
        operands.size() == 2 && isInteger(operands.get(0)) && isInteger(operands.get(1))
            ? Optional.ofNullable(rule.apply(valueOf(operands.get(0)), valueOf(operands.get(1))))
                .map(result -> literal(graph, result))
            : Optional.empty();
  }

  static Optional<Node> negate(Graph graph, List<Node> operands) {
    Node operand = operands.get(0);
    if (isInteger(operand)) {
      return Optional.of(literal(graph, valueOf(operand).negate()));
    }
    if (!isLiteral(operand) || operand.value() instanceof Complex) {
      return Optional.empty();
    }
    return Optional.of(graph.literal(-operand.doubleValue()));
  }

  static Optional<Node> keep(Graph graph, List<Node> operands) {
    return Optional.of(operands.get(0)).filter(LiteralFolding::isLiteral);
  }

  static @Nullable BigInteger floorDivide(BigInteger dividend, BigInteger divisor) {
    BigInteger remainder = floorModulo(dividend, divisor);
    return remainder == null ? null : dividend.subtract(remainder).divide(divisor);
  }

  static @Nullable BigInteger floorModulo(BigInteger dividend, BigInteger divisor) {
    return divisor.signum() == 0
        ? null
        : BigInteger.valueOf(Math.floorMod(dividend.longValue(), divisor.longValue()));
  }

  static @Nullable BigInteger power(BigInteger base, BigInteger exponent) {
    return isSmall(exponent) && (base.bitLength() - 1) * exponent.longValue() <= MOST_BITS
        ? base.pow(exponent.intValue())
        : null;
  }

  static @Nullable BigInteger shiftLeft(BigInteger value, BigInteger count) {
    return count.signum() < 0 ? null : value.shiftLeft(clamped(count));
  }

  static @Nullable BigInteger shiftRight(BigInteger value, BigInteger count) {
    return count.signum() < 0 ? null : value.shiftRight(clamped(count));
  }

  private static int clamped(BigInteger count) {
    return isSmall(count) ? count.intValue() : MOST_BITS;
  }

  private static boolean isSmall(BigInteger count) {
    return count.signum() >= 0 && count.longValue() <= MOST_BITS;
  }

  private static boolean isLiteral(Node node) {
    return node.isConstant() && node.type().weak() && node.element() != ElementType.BOOL;
  }

  private static boolean isInteger(Node node) {
    return isLiteral(node) && node.element() == ElementType.I64;
  }

  private static BigInteger valueOf(Node literal) {
    return BigInteger.valueOf(literal.longValue());
  }

  private static Node literal(Graph graph, BigInteger value) {
    return value.bitLength() < Long.SIZE
        ? graph.literal(value.longValue())
        : graph.literal(value.doubleValue());
  }
}
