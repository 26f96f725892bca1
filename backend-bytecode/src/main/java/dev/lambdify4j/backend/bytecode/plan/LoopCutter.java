package dev.lambdify4j.backend.bytecode.plan;

import dev.lambdify4j.backend.bytecode.lane.LaneValue;

/** Cuts stages that are plain loops. Their size is about the number of nodes in C2's graph. */
final class LoopCutter extends StageCutter {

  /** C2 vectorises only what it unrolls, and that is 60 nodes at most, the loop's own included. */
  private static final int VECTORISED_ROOM = 48;

  /** A longer scalar loop has more arrays than the CPU has registers. */
  private static final int SCALAR_ROOM = 96;

  private static final int ACCESS_NODES = 6;

  private final Phases phases;

  LoopCutter(Liveness liveness, Phases phases) {
    super(liveness);
    this.phases = phases;
  }

  @Override
  boolean canJoin(LaneValue first, LaneValue value) {
    return phases.areTogether(first, value);
  }

  @Override
  int room(LaneValue value) {
    return phases.isVectorised(value) ? VECTORISED_ROOM : SCALAR_ROOM;
  }

  @Override
  int sizeOf(LaneValue value) {
    return 1;
  }

  @Override
  int portSize(LaneValue value) {
    return value.isUniform() ? 0 : ACCESS_NODES;
  }
}
