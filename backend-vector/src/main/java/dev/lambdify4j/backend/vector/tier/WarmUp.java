package dev.lambdify4j.backend.vector.tier;

import dev.lambdify4j.spi.Settings;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;

/**
 * One attempt to have C2 compile vector code. Until it has, every vector is an object, so the sign
 * is that the code stops allocating.
 *
 * <p>HotSpot asks for C2 after some thousands of calls, and nearly all of those are empty here.
 * Full ones would make the Vector API's own slow code hot, and C2 would spend seconds on that.
 */
public final class WarmUp {
  /** The methods that are best warmed together: C1 and C2 then work on different ones at once. */
  public static final int TOGETHER = 8;

  /** With many more, C2 may come before the full runs are in the profile, and leave them slow. */
  private static final int EMPTY_CALLS_PER_LOOK = 256;

  private static final int LOOKS_TO_BE_SURE = 10;

  /** The compilers need the processor more, but drop a request whose method is not called. */
  private static final long LONGEST_PAUSE_NANOS = 2_000_000;

  private static final long PAUSE_GROWTH_NANOS = 5_000;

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
   * Runs methods until they are compiled, and returns the positions of those in which a few vectors
   * are objects even then. JDK 17 does that to a call at its inlining limit.
   *
   * @throws Failure if C2 takes too long
   * @throws CancellationException if the engine closes
   */
  public BitSet compile(List<Rehearsal> rehearsals) {
    List<Watch> watched = new ArrayList<>();
    for (Rehearsal rehearsal : rehearsals) {
      requireOpen();
      // The first run links the calls, which allocates, and in a fresh JVM takes long.
      rehearsal.full().run();
      Watch watch = new Watch(rehearsal, watched.size());
      watch.callEmpty();
      watched.add(watch);
    }
    BitSet boxing = new BitSet();
    long lastNews = jvm.nanoTime();
    for (long pause = 0; !watched.isEmpty(); pause += PAUSE_GROWTH_NANOS) {
      requireOpen();
      long waited = jvm.nanoTime() - lastNews;
      for (Iterator<Watch> each = watched.iterator(); each.hasNext(); ) {
        Watch watch = each.next();
        long bytes = watch.look();
        boolean clean = bytes < 0 ? waited > BLIND_WAIT_NANOS : bytes == 0;
        if (clean || watch.boxesAFew()) {
          each.remove();
          boxing.set(watch.position, !clean);
          lastNews = jvm.nanoTime();
          waited = 0;
        }
      }
      if (waited > LONGEST_WAIT_NANOS) {
        throw new Failure("C2 did not compile the vector code in time");
      }
      jvm.pause(Math.min(pause, LONGEST_PAUSE_NANOS));
    }
    return boxing;
  }

  /** What one method has allocated so far. */
  private final class Watch {
    final int position;
    private final Rehearsal rehearsal;
    private long fewBytes;
    private int looks;
    private int looksWithFewBytes;

    Watch(Rehearsal rehearsal, int position) {
      this.position = position;
      this.rehearsal = rehearsal;
      fewBytes = rehearsal.boxedBytes() / 5;
    }

    void callEmpty() {
      for (int call = 0; call < EMPTY_CALLS_PER_LOOK; call++) {
        rehearsal.empty().run();
      }
    }

    /** Returns the bytes of a full run, or -1 if they are not counted. */
    long look() {
      long before = jvm.allocatedBytes();
      rehearsal.full().run();
      long bytes = before < 0 ? -1 : jvm.allocatedBytes() - before;
      // Only C2 lowers the allocation that far.
      fewBytes = ++looks == 2 ? Math.max(fewBytes, bytes / 2) : fewBytes;
      looksWithFewBytes = bytes > 0 && bytes < fewBytes ? looksWithFewBytes + 1 : 0;
      callEmpty();
      return bytes;
    }

    boolean boxesAFew() {
      return looksWithFewBytes > LOOKS_TO_BE_SURE;
    }
  }

  void requireOpen() {
    if (settings.isEngineClosed()) {
      throw new CancellationException("the engine is closed");
    }
  }
}
