package dev.lambdify4j.ir.schedule;

import dev.lambdify4j.ir.Node;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A node in one region, or with no node that region's guard, on its way to an instruction. */
final class Computation {
  /** An operand, with the region in which it is needed. */
  record Use(Node node, Region region) {}

  final @Nullable Node node;
  final Region region;
  final int height;

  /** The operands; for a loop, followed by what its body reads from outside. */
  final List<Use> uses;

  @Nullable List<Computation> waitingFor;
  @Nullable ScheduledInstruction result;

  Computation(@Nullable Node node, Region region, int height, List<Use> uses) {
    this.node = node;
    this.region = region;
    this.height = height;
    this.uses = uses;
  }
}
