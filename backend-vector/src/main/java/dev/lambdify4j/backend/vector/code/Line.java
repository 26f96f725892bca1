package dev.lambdify4j.backend.vector.code;

import dev.lambdify4j.backend.vector.lane.Kind;
import dev.lambdify4j.backend.vector.lane.Primitive;
import java.util.List;

/**
 * One step of a stage, free of all that ties it to a formula. An {@code INPUT} reads a port and an
 * {@code OUTPUT} writes one, each with an {@link Access} as its attribute.
 *
 * @param operands the numbers of earlier lines
 */
record Line(Primitive primitive, Kind kind, List<Integer> operands, Object attribute) {
  /** Tells whether this line takes the next of the stage's slots. */
  boolean isPort() {
    return primitive == Primitive.INPUT
        || primitive == Primitive.OUTPUT
        || primitive == Primitive.LOAD
        || primitive == Primitive.CHECK;
  }

  int operand(int index) {
    return operands.get(index);
  }

  Number number() {
    return (Number) attribute;
  }
}
