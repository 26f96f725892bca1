package dev.lambdify4j.backend.bytecode.code;

import java.util.List;

/**
 * All that a stage's code depends on. Stages of one shape share a class, and so its warm-up.
 *
 * @param blockLength the distance between fixed blocks, or 0 if the stage touches none
 */
public record Shape(Target target, int blockLength, List<Line> lines) {
  public int bits() {
    return target.bits();
  }
}
