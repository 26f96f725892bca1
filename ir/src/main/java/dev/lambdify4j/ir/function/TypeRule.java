package dev.lambdify4j.ir.function;

import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Type;
import java.util.List;

/** How the element types of a function's operands decide its own. Shapes play no part. */
interface TypeRule {
  /** Returns the scalar type to which the operands are converted, or refuses them. */
  Type workingType(String name, List<Node> operands);

  default Type resultType(Type working) {
    return working;
  }

  /** Tells whether the first operand is a condition, which is not converted. */
  default boolean startsWithCondition() {
    return false;
  }
}
