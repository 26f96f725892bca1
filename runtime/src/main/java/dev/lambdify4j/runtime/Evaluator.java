package dev.lambdify4j.runtime;

import dev.lambdify4j.kernel.Kernel;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/** A source-level program made ready for one backend. Immutable and thread-safe. */
public interface Evaluator {
  /** Returns an output's core shape for these named sizes, or says why they do not agree. */
  int[] coreShape(int output, Map<String, Integer> sizes);

  /**
   * Returns the job that fills the outputs. Each has the batch shape followed by its core shape,
   * and any strides. They may overlap the arguments, but not each other.
   */
  Job prepare(Arguments arguments, View[] outputs);

  /**
   * Gives the title and text of each stage of the compilation for these arguments. Runs nothing.
   */
  void explain(Arguments arguments, BiConsumer<String, String> section);

  /** Returns the one kernel, with no uniform input, of a program that has no core shapes. */
  default Optional<Kernel> scalarKernel() {
    return Optional.empty();
  }
}
