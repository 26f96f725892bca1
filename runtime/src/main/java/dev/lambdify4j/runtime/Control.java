package dev.lambdify4j.runtime;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** What stops one call, on all its threads: an interrupt, the deadline, or a failure. */
public final class Control {
  private final Thread caller = Thread.currentThread();
  private final Duration deadline;
  private final long started;
  private volatile @Nullable Throwable failure;

  /** Starts the clock of a call on this thread. A deadline of zero is none. */
  Control(Duration deadline) {
    this.deadline = deadline;
    started = deadline.isZero() ? 0 : System.nanoTime();
  }

  /** Tells whether this can serve a new call on this thread too. */
  public boolean isReusable() {
    return caller == Thread.currentThread() && deadline.isZero() && failure == null;
  }

  /** Throws if the call should stop. An interrupt stays set. */
  public void checkpoint() {
    rethrowFailure();
    if (caller.isInterrupted()) {
      throw new FormulaException(ErrorKind.EVALUATION, "the evaluation was interrupted");
    }
    if (!deadline.isZero() && System.nanoTime() - started > deadline.toNanos()) {
      throw new FormulaException(
          ErrorKind.LIMIT,
          "the evaluation passed its deadline of "
              + deadline.toMillis()
              + " ms; the setting lambdify.deadline raises this limit");
    }
  }

  /** Keeps the first failure, which stops the other threads at their next checkpoint. */
  synchronized void fail(Throwable thrown) {
    if (failure == null) {
      failure = thrown;
    }
  }

  void rethrowFailure() {
    Throwable thrown = failure;
    if (thrown instanceof Error error) {
      throw error;
    } else if (thrown != null) {
      throw Faults.reported(thrown);
    }
  }
}
