package dev.lambdify4j.backend.bytecode;

import java.util.ArrayList;
import java.util.List;

/** Moves runs of steps into methods of their own, until every method is short enough to compile. */
final class Splitter {
  private static final int ROOM = Code.LONGEST_METHOD - Step.CONTROL_SIZE;

  private Splitter() {}

  /** Returns the method that runs all the steps, by way of others. */
  static Part split(List<Step> steps) {
    return new Part(fit(steps, ROOM));
  }

  private static List<Step> fit(List<Step> steps, int room) {
    List<Step> fitted = new ArrayList<>(steps.size());
    for (Step step : steps) {
      fitted.add(withFittedBody(step));
    }
    while (Step.sizeOf(fitted) > room) {
      fitted = outline(fitted);
    }
    return fitted;
  }

  private static Step withFittedBody(Step step) {
    int room = ROOM - Step.CONTROL_SIZE;
    if (step instanceof Step.Guarded guarded) {
      return new Step.Guarded(guarded.guard(), fit(guarded.body(), room), guarded.escaping());
    }
    if (step instanceof Step.Repeat repeat) {
      return new Step.Repeat(
          repeat.index(), repeat.last(), fit(repeat.body(), room), repeat.cost());
    }
    return step;
  }

  private static List<Step> outline(List<Step> steps) {
    List<Step> calls = new ArrayList<>();
    List<Step> run = new ArrayList<>();
    long size = 0;
    for (Step step : steps) {
      long added = step.size();
      if (size + added > ROOM) {
        calls.add(new Step.Invoke(new Part(run)));
        run = new ArrayList<>();
        size = 0;
      }
      run.add(step);
      size += added;
    }
    calls.add(new Step.Invoke(new Part(run)));
    return calls;
  }
}
