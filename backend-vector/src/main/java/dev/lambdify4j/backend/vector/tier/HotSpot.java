package dev.lambdify4j.backend.vector.tier;

import com.sun.management.HotSpotDiagnosticMXBean;
import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** The JVM that this runs on. */
public final class HotSpot implements Jvm {
  public static final HotSpot THIS = new HotSpot();

  private static final int MOST_WAITING = 32;
  private static final long IDLE_MILLIS = 100;
  private static final int C2_LEVEL = 4;

  private HotSpot() {}

  private static final class Background {
    static final Executor THREAD =
        new ThreadPoolExecutor(
            0,
            1,
            IDLE_MILLIS,
            TimeUnit.MILLISECONDS,
            new ArrayBlockingQueue<>(MOST_WAITING),
            HotSpot::daemon);
  }

  /** Looking this up allocates, which must not be counted. */
  private static final class Counters {
    static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(null, work, "lambdify-warm-up", 0, false);
    thread.setDaemon(true);
    return thread;
  }

  /** Returns the value of an {@code -XX} option, or throws if the JVM has none of that name. */
  public static String option(String name) {
    return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
        .getVMOption(name)
        .getValue();
  }

  @Override
  public long nanoTime() {
    return System.nanoTime();
  }

  @Override
  public void pause(long nanos) {
    LockSupport.parkNanos(nanos);
  }

  @Override
  public long allocatedBytes() {
    return Counters.THREADS.getCurrentThreadAllocatedBytes();
  }

  @Override
  public Optional<String> optionAgainstC2() {
    if (option("UseCompiler").equals("false")) {
      return Optional.of("-Xint or -XX:-UseCompiler");
    }
    if (option("CompilationMode").equals("quick-only")) {
      return Optional.of("-XX:CompilationMode=quick-only");
    }
    int level = Integer.parseInt(option("TieredStopAtLevel"));
    return level < C2_LEVEL && option("TieredCompilation").equals("true")
        ? Optional.of("-XX:TieredStopAtLevel=" + level)
        : Optional.empty();
  }

  @Override
  public void runInBackground(Runnable work) {
    Background.THREAD.execute(work);
  }
}
