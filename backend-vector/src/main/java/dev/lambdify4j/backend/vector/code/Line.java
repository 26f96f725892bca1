package dev.lambdify4j.backend.vector.code;

import dev.lambdify4j.backend.vector.lane.Kind;
import dev.lambdify4j.backend.vector.lane.Primitive;
import java.util.List;

/**
 * One step of a stage, free of all that ties it to a formula.
 *
 * @param operands the numbers of earlier lines
 * @param attribute of a line that touches memory, an {@link Access}. Unless that is fixed, its
 *     place is an index into the places that the stage is run with
 */
record Line(Primitive primitive, Kind kind, List<Integer> operands, Object attribute) {
  boolean has(Access.Form form) {
    return attribute instanceof Access access && access.form() == form;
  }

  boolean readsUniform() {
    return primitive == Primitive.INPUT && has(Access.Form.UNIFORM);
  }

  Access access() {
    return (Access) attribute;
  }

  int operand(int index) {
    return operands.get(index);
  }

  Number number() {
    return (Number) attribute;
  }
}
