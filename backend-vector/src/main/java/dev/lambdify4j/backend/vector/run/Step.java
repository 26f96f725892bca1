package dev.lambdify4j.backend.vector.run;

import java.util.List;

/** A piece of work on the first elements of a frame's slots. Steps are immutable. */
@FunctionalInterface
public interface Step {
  void run(Frame frame, int count);

  static Step sequence(List<Step> steps) {
    Step[] all = steps.toArray(Step[]::new);
    if (all.length == 1) {
      return all[0];
    }
    return (frame, count) -> {
      for (Step step : all) {
        step.run(frame, count);
      }
    };
  }
}
