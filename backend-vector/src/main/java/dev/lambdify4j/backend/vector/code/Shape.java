package dev.lambdify4j.backend.vector.code;

import java.util.List;

/**
 * All that a stage's code depends on. Stages of one shape share a class, and so its warm-up.
 *
 * @param bits the width of a vector, or 0 for scalar code
 * @param blockLength the distance between fixed blocks, or 0 if the stage touches none
 */
record Shape(int bits, int blockLength, List<Line> lines) {}
