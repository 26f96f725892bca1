package dev.lambdify4j.spi;

import dev.lambdify4j.core.ElementType;
import java.lang.invoke.MethodType;
import java.util.List;

/**
 * A Java method that computes one element of a kernel, which has no tables or uniform inputs.
 * lambdify4j alone implements this.
 *
 * <pre>{@code
 * public Optional<MethodHandle> compileScalar(Kernel kernel, ScalarMethod method, Settings settings) {
 *   return method.isPlain() ? Optional.of(handleFor(kernel)) : Optional.empty();
 * }
 * }</pre>
 *
 * <p>A plain method takes the kernel's inputs and returns its one output. For any other, the
 * elements of the ports, one port after another and in row-major order, are the kernel's inputs and
 * outputs, converted as by {@code Operation.CONVERT}. It checks the length of every array first,
 * and stores no output before it has computed them all.
 */
public interface ScalarMethod {
  /** Returns the method's exact type. */
  MethodType type();

  /** Tells whether {@link #type} has just the types of the kernel's inputs and its one output. */
  boolean isPlain();

  /** Returns the leading parameters. */
  List<Port> inputs();

  /** Returns the result, or if the method is {@code void}, the remaining parameters. */
  List<Port> outputs();

  /**
   * Starts the clock of the call on this thread, and returns its {@link Batch#checkpoint}. Ask at
   * most once in a call, and only when a loop has run for a while.
   */
  Runnable newCheckpoint();

  /**
   * A primitive, or nested Java arrays with a level for each axis. lambdify4j alone implements
   * this.
   */
  interface Port {
    /** Returns the type of the primitives. */
    ElementType element();

    /** Returns the length at each level. A wrong one is an error of kind {@code SHAPE}. */
    List<Integer> shape();

    /** Returns the number of primitives. */
    int size();

    /** Returns what an error calls an array at some level. It holds users' text. */
    String describe(int axis);
  }
}
