package dev.lambdify4j.backend.opencl.driver;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jocl.CL;

/**
 * A native object that is released once. Every one is made here, so that a leak can be counted.
 *
 * @param <T> its JOCL type
 */
public final class Handle<T> implements AutoCloseable {
  private static final AtomicInteger OPEN = new AtomicInteger();

  private final T value;
  private final ToIntFunction<T> release;
  private final AtomicBoolean released = new AtomicBoolean();

  Handle(String call, Function<int[], T> create, ToIntFunction<T> release) {
    value = Status.checked(call, create);
    this.release = release;
    OPEN.incrementAndGet();
  }

  /** Returns how many native objects have not been released. */
  public static int openCount() {
    return OPEN.get();
  }

  T get() {
    return value;
  }

  /** Reports a failure without throwing, so that the objects after this one are released too. */
  @Override
  public void close() {
    if (released.getAndSet(true)) {
      return;
    }
    int status = release.applyAsInt(value);
    if (status == CL.CL_SUCCESS) {
      OPEN.decrementAndGet();
    } else {
      System.getLogger("dev.lambdify4j")
          .log(
              System.Logger.Level.WARNING,
              "OpenCL could not release " + value + ": " + CL.stringFor_errorCode(status));
    }
  }
}
