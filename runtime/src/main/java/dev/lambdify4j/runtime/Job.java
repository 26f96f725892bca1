package dev.lambdify4j.runtime;

import java.util.List;

/**
 * Work on fixed arrays whose shapes have been checked and planned for. It reads the arrays anew
 * each time it runs, on one thread at a time.
 */
@FunctionalInterface
public interface Job {
  Job NOTHING = control -> {};

  void run(Control control);

  /** Returns the job that runs some in order. */
  static Job sequence(List<Job> jobs) {
    if (jobs.size() == 1) {
      return jobs.get(0);
    }
    Job[] all = jobs.toArray(new Job[0]);
    return control -> {
      for (Job job : all) {
        job.run(control);
      }
    };
  }
}
