package dev.lambdify4j.backend.bytecode.run;

import dev.lambdify4j.backend.bytecode.code.Routine;

/** A generated loop, tied to places. */
public final class BoundStage implements BlockOperator {
  private final Routine routine;
  private final int[] places;
  private final boolean uniform;
  private final boolean speculative;

  /**
   * Makes a stage.
   *
   * @param speculative whether a flag means that other code must compute the block again
   */
  public BoundStage(Routine routine, int[] places, boolean uniform, boolean speculative) {
    this.routine = routine;
    this.places = places;
    this.uniform = uniform;
    this.speculative = speculative;
  }

  @Override
  public void run(BlockFrame frame, int count) {
    long flags = flags(frame, uniform ? 1 : count);
    if (flags != 0 && speculative) {
      frame.surprised = true;
    } else if (flags != 0) {
      routine.rescue(frame.arrays, frame.offsets, places, count, flags);
    }
  }

  long flags(BlockFrame frame, int count) {
    return routine.run(frame.arrays, frame.offsets, places, count);
  }
}
