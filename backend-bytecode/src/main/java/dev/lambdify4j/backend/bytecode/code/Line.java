package dev.lambdify4j.backend.bytecode.code;

import dev.lambdify4j.backend.bytecode.lane.Kind;
import dev.lambdify4j.backend.bytecode.lane.Primitive;
import java.util.List;

/**
 * One step of a stage, free of all that ties it to a formula.
 *
 * @param operands the numbers of earlier lines
 * @param attribute of a line that touches memory, an {@link Access}. Unless that is fixed, its
 *     place is an index into the places that the stage is run with
 */
public record Line(Primitive primitive, Kind kind, List<Integer> operands, Object attribute) {
  public boolean has(Access.Form form) {
    return attribute instanceof Access access && access.form() == form;
  }

  public boolean readsUniform() {
    return primitive == Primitive.INPUT && has(Access.Form.UNIFORM);
  }

  public Access access() {
    return (Access) attribute;
  }

  public int operand(int index) {
    return operands.get(index);
  }

  public Number number() {
    return (Number) attribute;
  }

  // Written out: a fresh JVM takes longer to link the generated ones than to plan a kernel.
  @Override
  public boolean equals(Object other) {
    return other instanceof Line that
        && primitive == that.primitive
        && kind == that.kind
        && operands.equals(that.operands)
        && attribute.equals(that.attribute);
  }

  @Override
  public int hashCode() {
    return (operands.hashCode() * 31 + attribute.hashCode()) * 31 + primitive.hashCode();
  }
}
