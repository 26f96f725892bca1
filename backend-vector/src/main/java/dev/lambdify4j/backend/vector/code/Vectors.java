package dev.lambdify4j.backend.vector.code;

import dev.lambdify4j.backend.bytecode.code.Shape;
import dev.lambdify4j.backend.bytecode.code.StageCode;
import dev.lambdify4j.backend.bytecode.code.StageWriter;

/** Calls of the Vector API, on vectors of 128, 256 or 512 bits. */
public record Vectors(int bits) implements StageWriter {
  @Override
  public StageCode write(Shape shape, int idleCalls) {
    return new VectorStage(shape).write(idleCalls);
  }

  // Written out: a fresh JVM takes longer to link the generated ones than to plan a kernel.
  @Override
  public boolean equals(Object other) {
    return other instanceof Vectors that && bits == that.bits;
  }

  @Override
  public int hashCode() {
    return bits;
  }
}
