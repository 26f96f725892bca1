package dev.lambdify4j.backend.vector.code;

import java.util.List;

/**
 * All that a stage's code depends on. Stages of one shape share a class, and so its warm-up.
 *
 * @param bits the width of a vector, or 0 for scalar code
 */
record Shape(int bits, List<Line> lines) {}
