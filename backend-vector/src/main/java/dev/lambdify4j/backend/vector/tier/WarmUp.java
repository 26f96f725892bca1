package dev.lambdify4j.backend.vector.tier;

import dev.lambdify4j.spi.Settings;
import java.util.concurrent.CancellationException;

/**
 * One attempt to have C2 compile vector code. Until it has, every vector is an object, so the sign
 * is that the code stops allocating.
 *
 * <p>HotSpot asks for C2 after some thousands of calls, and nearly all of those are empty here.
 * Full ones would make the Vector API's own slow code hot, and C2 would spend seconds on that.
 */
public final class WarmUp {
  private static final int EMPTY_CALLS_PER_LOOK = 128;

  /** HotSpot has asked for C2 by then. Later calls only keep that request from going stale. */
  private static final int EAGER_LOOKS = 7_000 / EMPTY_CALLS_PER_LOOK;

  private static final int LOOKS_TO_BE_SURE = 10;
  private static final long PAUSE_NANOS = 1_000_000;

  /** One method takes C2 a tenth of this. If it is busy with others, a later attempt follows. */
  static final long LONGEST_WAIT_NANOS = 2_000_000_000;

  /** How long is taken to be enough where the application has turned the counting of bytes off. */
  private static final long BLIND_WAIT_NANOS = 500_000_000;

  private final Jvm jvm;
  private final Settings settings;
  private final int earlierFailures;

  /** An attempt that came to nothing, for a reason that may pass. */
  public static final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Failure(String reason) {
      super(reason, null, false, false);
    }
  }

  WarmUp(Jvm jvm, Settings settings, int earlierFailures) {
    this.jvm = jvm;
    this.settings = settings;
    this.earlierFailures = earlierFailures;
  }

  public int earlierFailures() {
    return earlierFailures;
  }

  /**
   * Runs a method until it is compiled, and tells whether none of its vectors is an object then.
   * JDK 17 boxes a few in a call at its inlining limit.
   *
   * @throws Failure if C2 takes too long
   * @throws CancellationException if the engine closes
   */
  public boolean compilesWithoutBoxes(Rehearsal rehearsal) {
    // The first run links the calls, which allocates, and in a fresh JVM takes long.
    rehearsal.full().run();
    long start = jvm.nanoTime();
    long fewBytes = rehearsal.boxedBytes() / 5;
    for (int look = 0, looksWithFewBoxes = 0; looksWithFewBoxes <= LOOKS_TO_BE_SURE; look++) {
      requireOpen();
      long before = jvm.allocatedBytes();
      rehearsal.full().run();
      long bytes = jvm.allocatedBytes() - before;
      long waited = jvm.nanoTime() - start;
      if (before < 0 ? waited > BLIND_WAIT_NANOS : bytes == 0) {
        return true;
      }
      if (waited > LONGEST_WAIT_NANOS) {
        throw new Failure("C2 did not compile the vector code in time");
      }
      // Only C2 lowers the allocation that far.
      fewBytes = look == 1 ? Math.max(fewBytes, bytes / 2) : fewBytes;
      looksWithFewBoxes = before >= 0 && bytes < fewBytes ? looksWithFewBoxes + 1 : 0;
      for (int call = 0; call < EMPTY_CALLS_PER_LOOK; call++) {
        rehearsal.empty().run();
      }
      if (look >= EAGER_LOOKS) {
        jvm.pause(PAUSE_NANOS);
      }
    }
    return false;
  }

  void requireOpen() {
    if (settings.isEngineClosed()) {
      throw new CancellationException("the engine is closed");
    }
  }
}
