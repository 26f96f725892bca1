package dev.lambdify4j.ir.function;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Type;
import java.util.List;

/** The type rule of a function that takes reals and gives a complex number. */
final class ComplexOfReals implements TypeRule {
  @Override
  public Type workingType(String name, List<Node> operands) {
    return StandardRule.FLOATING.workingType(name, operands);
  }

  @Override
  public Type resultType(Type working) {
    return Promotion.type(ElementType.C128, working.weak());
  }
}
