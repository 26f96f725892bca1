package dev.lambdify4j.backend.bytecode.plan;

import dev.lambdify4j.backend.bytecode.lane.LaneValue;
import java.util.List;

/** Chooses where a stage ends. */
sealed interface StageCutter permits VectorCutter, LoopCutter {
  /** The longest chain of dependent values. Shorter loops let the CPU overlap more vectors. */
  int LONGEST_CHAIN = 21;

  /** Returns the end of the stage that starts at an index. */
  int endOf(List<LaneValue> values, int start);
}
