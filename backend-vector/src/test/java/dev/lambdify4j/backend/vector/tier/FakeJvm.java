package dev.lambdify4j.backend.vector.tier;

import dev.lambdify4j.spi.Setting;
import dev.lambdify4j.spi.Settings;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.RejectedExecutionException;

/** A JVM and an engine whose time, allocation and background work the test controls. */
public final class FakeJvm implements Jvm, Settings {
  public final Queue<Runnable> waiting = new ArrayDeque<>();
  public long now;

  /** What each reading of the clock, or of the allocation, adds to it. */
  public long nanosPerReading;

  public long bytesPerReading;
  public long bytes;
  public boolean countsBytes = true;
  public boolean hasC2 = true;
  public boolean hasRoom = true;
  public boolean tiering = true;
  public boolean closed;

  @Override
  public long nanoTime() {
    return now += nanosPerReading;
  }

  @Override
  public void pause(long nanos) {
    now += nanos;
  }

  @Override
  public long allocatedBytes() {
    return countsBytes ? bytes += bytesPerReading : -1;
  }

  @Override
  public Optional<String> optionAgainstC2() {
    return hasC2 ? Optional.empty() : Optional.of("-Xint");
  }

  @Override
  public void runInBackground(Runnable work) {
    if (!hasRoom) {
      throw new RejectedExecutionException();
    }
    waiting.add(work);
  }

  /** Does the background work on this thread. */
  public void catchUp() {
    while (!waiting.isEmpty()) {
      waiting.remove().run();
    }
  }

  @Override
  public <T> T get(Setting<T> setting) {
    return setting == Setting.TIERING ? setting.parse("" + tiering) : setting.defaultValue();
  }

  @Override
  public boolean isEngineClosed() {
    return closed;
  }
}
