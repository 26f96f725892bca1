package dev.lambdify4j.runtime.call;

import dev.lambdify4j.runtime.Control;
import dev.lambdify4j.runtime.ExecutionContext;
import dev.lambdify4j.runtime.Faults;
import dev.lambdify4j.runtime.Job;
import dev.lambdify4j.runtime.View;
import org.jspecify.annotations.Nullable;

/** A call whose views have been checked. If it is repeatable, it reads them anew at each run. */
public final class PreparedCall {
  private final ExecutionContext context;
  private final Job job;
  private final View[] outputs;
  private final boolean repeatable;
  private @Nullable Control control;

  PreparedCall(ExecutionContext context, Job job, View[] outputs, boolean repeatable) {
    this.context = context;
    this.job = job;
    this.outputs = outputs;
    this.repeatable = repeatable;
  }

  /** Tells whether it holds neither a converted argument nor a result of its own. */
  public boolean isRepeatable() {
    return repeatable;
  }

  /** Returns the views that a run fills. */
  public View[] outputs() {
    return outputs;
  }

  public void run() {
    try {
      context.requireOpen();
      if (control == null || !control.isReusable()) {
        control = context.begin();
      }
      job.run(control);
    } catch (RuntimeException | LinkageError | VirtualMachineError thrown) {
      throw Faults.reported(thrown);
    }
  }
}
