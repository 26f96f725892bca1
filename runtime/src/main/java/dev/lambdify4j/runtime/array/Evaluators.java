package dev.lambdify4j.runtime.array;

import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.tensor.indexed.IndexedProgram;
import dev.lambdify4j.ir.tensor.indexed.Recurrences;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.runtime.Arguments;
import dev.lambdify4j.runtime.BatchProgram;
import dev.lambdify4j.runtime.Evaluator;
import dev.lambdify4j.runtime.ExecutionContext;
import dev.lambdify4j.runtime.Job;
import dev.lambdify4j.runtime.View;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/** Chooses how a source-level program is evaluated. */
public final class Evaluators {
  private Evaluators() {}

  /** Returns a program's evaluator, or refuses it as unsupported if the backend declines it. */
  public static Evaluator of(Program source, ExecutionContext context) {
    if (source.hasNamedSizes() && Recurrences.needSizes(source)) {
      return new SizedEvaluator(source, context);
    }
    Evaluator general =
        IndexedProgram.isNeededFor(source)
            ? new ArrayEvaluator(source, context)
            : new ScalarEvaluator(new BatchProgram(source, context));
    if (context.isReproducible()) {
      // A scalar call runs every series as a loop, whose order the others must keep.
      return general;
    }
    LongSeries series = new LongSeries(source);
    return series.isEmpty() ? general : new SeriesEvaluator(source, context, series, general);
  }

  private record ScalarEvaluator(BatchProgram program) implements Evaluator {
    private static final int[] NO_AXES = {};

    @Override
    public int[] coreShape(int output, Map<String, Integer> sizes) {
      return NO_AXES;
    }

    @Override
    public Job prepare(Arguments arguments, View[] outputs) {
      return program.prepare(arguments.batchShape(), arguments.views(), outputs);
    }

    @Override
    public void explain(Arguments arguments, BiConsumer<String, String> section) {
      program.explain(arguments.batchShape(), arguments.views(), section);
    }

    @Override
    public Optional<Kernel> scalarKernel() {
      return Optional.of(program.generalKernel());
    }
  }
}
