package dev.lambdify4j.backend.vector.code;

import dev.lambdify4j.backend.bytecode.code.Shape;
import dev.lambdify4j.backend.bytecode.code.StageCode;
import dev.lambdify4j.backend.bytecode.code.Target;

/** Calls of the Vector API, on vectors of 128, 256 or 512 bits. */
public record Vectors(int bits) implements Target {
  @Override
  public StageCode write(Shape shape, int idleCalls) {
    return new VectorStage(shape).write(idleCalls);
  }
}
