package dev.lambdify4j.backend.bytecode;

import java.util.List;

/** The steps of one method. */
final class Part {
  final List<Step> steps;

  /** How many local slots {@link Allocator} gave to its values. */
  int localCount;

  Part(List<Step> steps) {
    this.steps = steps;
  }
}
