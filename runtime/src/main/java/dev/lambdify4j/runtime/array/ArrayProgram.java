package dev.lambdify4j.runtime.array;

import dev.lambdify4j.runtime.Arguments;
import dev.lambdify4j.runtime.Evaluator;
import dev.lambdify4j.runtime.Job;
import dev.lambdify4j.runtime.View;
import java.util.function.BiConsumer;

/** One way to compute a program with arrays, for arguments whose sizes agree. Thread-safe. */
interface ArrayProgram {
  /** See {@link Evaluator#prepare}. The batch is not empty. */
  Job prepare(Arguments arguments, View[] outputs);

  /** Explains the kernels; see {@link Evaluator#explain}. */
  void explain(Arguments arguments, BiConsumer<String, String> section);
}
