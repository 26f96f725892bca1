package dev.lambdify4j.backend.vector.run;

import dev.lambdify4j.backend.vector.code.Routine;

/** A generated loop, tied to slots. */
public final class Stage implements Step {
  private final Routine routine;
  private final int[] slots;
  private final boolean uniform;

  public Stage(Routine routine, int[] slots, boolean uniform) {
    this.routine = routine;
    this.slots = slots;
    this.uniform = uniform;
  }

  @Override
  public void run(Frame frame, int count) {
    long flags = flags(frame, uniform ? 1 : count);
    if (flags != 0) {
      routine.rescue(frame.arrays, frame.offsets, slots, count, flags);
    }
  }

  long flags(Frame frame, int count) {
    return routine.run(frame.arrays, frame.offsets, slots, count);
  }
}
