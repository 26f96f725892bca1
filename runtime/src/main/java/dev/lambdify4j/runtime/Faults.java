package dev.lambdify4j.runtime;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import java.util.function.Supplier;

/** Gives every failure a kind before it reaches the user. */
public final class Faults {
  private Faults() {}

  /** Runs work that users' text drives, so that only a {@link FormulaException} escapes. */
  public static <T> T guarded(Supplier<T> work) {
    try {
      return work.get();
    } catch (RuntimeException | LinkageError | VirtualMachineError thrown) {
      throw reported(thrown);
    }
  }

  public static FormulaException reported(Throwable thrown) {
    if (thrown instanceof FormulaException known) {
      return known;
    }
    if (thrown instanceof OutOfMemoryError) {
      return new FormulaException(
          ErrorKind.LIMIT,
          "the JVM ran out of memory; raise -Xmx, or lower lambdify.limit.operations and lambdify.limit.text to refuse such a formula sooner",
          thrown);
    }
    return new FormulaException(
        ErrorKind.INTERNAL, "a bug in lambdify4j or in an extension: " + thrown, thrown);
  }
}
