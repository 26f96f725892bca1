package dev.lambdify4j.internal;

import dev.lambdify4j.kernel.Kernel;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/**
 * Compiles a kernel without tables to a method that computes one element. A call that loops for
 * long asks {@code checkpoints} once, and runs what it gets from time to time.
 */
public interface ScalarCompiler {
  /** Returns a method of the signature's type. */
  MethodHandle handle(Kernel kernel, Signature signature, Supplier<Runnable> checkpoints);

  /** Returns a method whose signature is from one {@code double[]} to a {@code double}. */
  ToDoubleFunction<double[]> function(
      Kernel kernel, Signature signature, Supplier<Runnable> checkpoints);

  /**
   * Returns an instance of an interface whose one method, of the target's type, calls the target.
   *
   * @param access private access to the interface, unless it is public and exported
   */
  Object implement(
      Class<?> functionalInterface, String method, MethodHandle target, Optional<Lookup> access);
}
