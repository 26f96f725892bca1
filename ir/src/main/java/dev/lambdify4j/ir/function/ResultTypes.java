package dev.lambdify4j.ir.function;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Type;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Settles the type of a value that no operand is left to settle. */
public final class ResultTypes {
  private ResultTypes() {}

  /**
   * Returns the strong type of an output. Weak integers give {@code f64}, unless one of their
   * literals has more digits than that holds.
   */
  public static Type of(Node output) {
    boolean real = isWeakInteger(output) && !hasLongLiteral(output);
    return output.type().withElement(real ? ElementType.F64 : output.element());
  }

  private static boolean hasLongLiteral(Node output) {
    Set<Node> seen = new HashSet<>();
    Deque<Node> pending = new ArrayDeque<>(List.of(output));
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (node.isConstant() && !fitsDouble(node.longValue())) {
        return true;
      }
      for (Node operand : node.operands()) {
        if (isWeakInteger(operand) && seen.add(operand)) {
          pending.push(operand);
        }
      }
    }
    return false;
  }

  private static boolean fitsDouble(long value) {
    return value != Long.MAX_VALUE && (long) (double) value == value;
  }

  private static boolean isWeakInteger(Node node) {
    return node.type().weak() && node.element() == ElementType.I64;
  }
}
