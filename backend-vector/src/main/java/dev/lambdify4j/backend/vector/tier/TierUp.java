package dev.lambdify4j.backend.vector.tier;

import dev.lambdify4j.spi.Settings;
import java.lang.System.Logger.Level;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Decides when some code changes to its vector form. It counts the time spent in the first tier,
 * starts a warm-up in the background once that is likely to pay, and tries again after a failure.
 * Thread-safe.
 */
public final class TierUp {
  /** How much longer the wait is after each failure. */
  private static final int BACKOFF = 4;

  /** So the background thread spends a tenth of the time at most on code that never gets warm. */
  static final long LONGEST_PATIENCE_NANOS = 10 * WarmUp.LONGEST_WAIT_NANOS;

  private final Jvm jvm;
  private final Settings settings;
  private final Candidate candidate;

  /** The time until the next warm-up. The thread that uses it up starts that. */
  private final AtomicLong remaining;

  private volatile boolean pending = true;
  private volatile String state = "it has not yet run for long enough to repay a warm-up";

  // One thread at a time uses these: it takes over and hands on through `remaining`.
  private long patience;
  private int failures;
  private boolean warned;

  /** Code that has a vector form. */
  public interface Candidate {
    /** Warms the vector form and changes to it, or throws. */
    void promote(WarmUp warmUp);

    /** Returns what the log calls it. */
    String subject();
  }

  /** Takes the time in the first tier, above 0, after which the first warm-up starts. */
  public TierUp(Jvm jvm, Settings settings, Candidate candidate, long patienceNanos) {
    this.jvm = jvm;
    this.settings = settings;
    this.candidate = candidate;
    patience = patienceNanos;
    remaining = new AtomicLong(patienceNanos);
  }

  /** Tells whether a warm-up may still come, so that time is worth counting. */
  public boolean isPending() {
    return pending;
  }

  /** Returns why the first tier is running, for as long as it is. */
  public String state() {
    return state;
  }

  /** Counts time in the first tier. */
  public void spend(long nanos) {
    long spent = Math.max(0, nanos);
    long before = remaining.getAndAdd(-spent);
    if (before > 0 && before <= spent) {
      state = "vector code is being warmed up";
      try {
        jvm.runInBackground(this::attempt);
      } catch (RejectedExecutionException | OutOfMemoryError noThread) {
        state = "the warm-up thread has too much to do, and is asked again later";
        remaining.set(patience);
      }
    }
  }

  private void attempt() {
    long start = jvm.nanoTime();
    try {
      WarmUp warmUp = new WarmUp(jvm, settings, failures);
      warmUp.requireOpen();
      Optional<String> option = jvm.optionAgainstC2();
      if (option.isPresent()) {
        end("vector code needs the C2 compiler, which " + option.get() + " turns off");
      } else {
        candidate.promote(warmUp);
        long millis = TimeUnit.NANOSECONDS.toMillis(jvm.nanoTime() - start);
        end("vector code is ready, after a warm-up of " + millis + " ms");
      }
    } catch (CancellationException closed) {
      end("the warm-up was cancelled, since the engine is closed");
    } catch (WarmUp.Failure failure) {
      retry(String.valueOf(failure.getMessage()), null);
    } catch (RuntimeException | Error thrown) {
      retry("the warm-up threw " + thrown, thrown);
    }
  }

  private void end(String outcome) {
    state = outcome;
    pending = false;
    log(Level.DEBUG, outcome, null);
  }

  private void retry(String reason, @Nullable Throwable thrown) {
    Level level = thrown != null && !warned ? Level.WARNING : Level.DEBUG;
    warned |= thrown != null;
    failures++;
    patience = Math.min(LONGEST_PATIENCE_NANOS, BACKOFF * patience);
    String outcome = reason + "; it is tried again later";
    state = outcome;
    remaining.set(patience);
    log(level, outcome, thrown);
  }

  private void log(Level level, String outcome, @Nullable Throwable thrown) {
    System.getLogger("dev.lambdify4j")
        .log(level, () -> candidate.subject() + ": " + outcome, thrown);
  }
}
