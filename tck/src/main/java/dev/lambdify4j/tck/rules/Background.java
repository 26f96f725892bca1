package dev.lambdify4j.tck.rules;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Runs work on daemon threads, so that a backend that hangs costs one rule and not the report. */
final class Background {
  private static final int PATIENCE_SECONDS = 180;

  private Background() {}

  static <T> Future<T> start(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    Thread thread = new Thread(task, "lambdify-tck");
    thread.setDaemon(true);
    thread.start();
    return task;
  }

  /** Returns the result, or throws an {@link AssertionError} that says why there is none. */
  static <T> T await(Future<T> task) {
    try {
      return task.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (ExecutionException failed) {
      Throwable cause = failed.getCause();
      throw cause instanceof AssertionError violation
          ? violation
          : new AssertionError("threw " + cause, cause);
    } catch (TimeoutException late) {
      task.cancel(true);
      throw new AssertionError("did not end within " + PATIENCE_SECONDS + " seconds", late);
    } catch (InterruptedException interrupted) {
      task.cancel(true);
      Thread.currentThread().interrupt();
      throw new AssertionError("was interrupted", interrupted);
    }
  }
}
