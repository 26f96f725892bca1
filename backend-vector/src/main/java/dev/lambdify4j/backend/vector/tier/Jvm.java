package dev.lambdify4j.backend.vector.tier;

import java.util.Optional;

/** What tiering needs of the JVM. Tests replace it, and so neither wait nor depend on a JIT. */
public interface Jvm {
  long nanoTime();

  void pause(long nanos);

  /** Returns the bytes that this thread has allocated, or -1 if they are not counted. */
  long allocatedBytes();

  /** Returns the option that keeps C2 from ever running, if there is one. */
  Optional<String> optionAgainstC2();

  /** Queues work for the one background thread, or throws if that has too much. */
  void runInBackground(Runnable work);
}
