package dev.lambdify4j.backend.bytecode.run;

import java.util.List;

/** A piece of work on the first elements of a frame's slots. Steps are immutable. */
@FunctionalInterface
public interface BlockOperator {
  void run(BlockFrame frame, int count);

  static BlockOperator sequence(List<BlockOperator> steps) {
    BlockOperator[] all = steps.toArray(BlockOperator[]::new);
    if (all.length == 1) {
      return all[0];
    }
    return (frame, count) -> {
      for (BlockOperator step : all) {
        step.run(frame, count);
      }
    };
  }
}
