package dev.lambdify4j.ir.tensor;

import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Operator;
import java.util.List;

/** An operator of the source level that works on core axes, and not element by element. */
public interface ArrayOperator extends Operator {
  static boolean isApplied(Node node) {
    return node.kind() == Node.Kind.APPLY && node.operator() instanceof ArrayOperator;
  }

  /** Returns the operands whose axes a use works on. */
  List<Node> arraysAmong(List<Node> operands);

  /** Returns what a use leaves to be checked when the sizes are bound. */
  List<Agreement.Requirement> requirementsOf(Node use);
}
