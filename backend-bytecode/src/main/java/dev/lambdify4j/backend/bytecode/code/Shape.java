package dev.lambdify4j.backend.bytecode.code;

import java.util.List;

/**
 * All that a stage's code depends on. Stages of one shape share a class, and so its warm-up.
 *
 * @param blockLength the distance between fixed blocks, or 0 if the stage touches none
 */
public record Shape(StageWriter writer, int blockLength, List<Line> lines) {
  public int bits() {
    return writer.bits();
  }

  // Written out: a fresh JVM takes longer to link the generated ones than to plan a kernel.
  @Override
  public boolean equals(Object other) {
    return other instanceof Shape that
        && writer.equals(that.writer)
        && blockLength == that.blockLength
        && lines.equals(that.lines);
  }

  @Override
  public int hashCode() {
    return lines.hashCode() * 31 + bits() + blockLength;
  }
}
