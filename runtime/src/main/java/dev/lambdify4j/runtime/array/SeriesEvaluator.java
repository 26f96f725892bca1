package dev.lambdify4j.runtime.array;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.BoundedCache;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.pipeline.Pipeline;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.runtime.Arguments;
import dev.lambdify4j.runtime.Evaluator;
import dev.lambdify4j.runtime.ExecutionContext;
import dev.lambdify4j.runtime.Extents;
import dev.lambdify4j.runtime.Job;
import dev.lambdify4j.runtime.Overlap;
import dev.lambdify4j.runtime.View;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * Runs a call's {@link LongSeries} along an axis, in vectors and on all threads, and else a loop.
 */
final class SeriesEvaluator implements Evaluator {
  private static final int PLANS_KEPT = 4;

  private final Program source;
  private final ExecutionContext context;
  private final LongSeries series;
  private final Evaluator general;
  private final BoundedCache<Set<Node>, Optional<StagedProgram>> plans =
      new BoundedCache<>(PLANS_KEPT);

  SeriesEvaluator(Program source, ExecutionContext context, LongSeries series, Evaluator general) {
    this.source = source;
    this.context = context;
    this.series = series;
    this.general = general;
  }

  @Override
  public int[] coreShape(int output, Map<String, Integer> sizes) {
    return general.coreShape(output, sizes);
  }

  @Override
  public Optional<Kernel> scalarKernel() {
    return general.scalarKernel();
  }

  @Override
  public Job prepare(Arguments arguments, View[] outputs) {
    // A plan that gives up halfway must not have overwritten an argument.
    StagedProgram staged =
        programFor(series.indices(arguments))
            .filter(
                unused ->
                    Extents.size(arguments.batchShape()) > 0
                        && !overlap(arguments.views(), outputs))
            .orElse(null);
    if (staged == null) {
      return general.prepare(arguments, outputs);
    }
    Job alongAxes = staged.prepare(arguments, outputs);
    return control -> {
      try {
        alongAxes.run(control);
      } catch (Workspace.OutOfWindow outside) {
        general.prepare(arguments, outputs).run(control);
      } catch (FormulaException refusal) {
        if (refusal.kind() != ErrorKind.LIMIT) {
          throw refusal;
        }
        // A loop needs no memory for its terms. If the limit was the deadline, it still is.
        control.checkpoint();
        general.prepare(arguments, outputs).run(control);
      }
    };
  }

  private static boolean overlap(View[] arguments, View[] outputs) {
    return Stream.of(arguments)
        .anyMatch(
            given -> Stream.of(outputs).anyMatch(output -> Overlap.isPossible(given, output)));
  }

  private Optional<StagedProgram> programFor(Set<Node> indices) {
    return indices.isEmpty() ? Optional.empty() : plans.get(indices, this::plan);
  }

  private Optional<StagedProgram> plan(Set<Node> indices) {
    try {
      return Optional.of(
          new StagedProgram(
              Pipeline.SILENT.stage(Pipeline.SILENT.index(source), indices), context));
    } catch (FormulaException refusal) {
      if (refusal.kind() != ErrorKind.LIMIT && refusal.kind() != ErrorKind.UNSUPPORTED) {
        throw refusal;
      }
      return Optional.empty();
    }
  }

  @Override
  public void explain(Arguments arguments, BiConsumer<String, String> section) {
    Set<Node> indices = series.indices(arguments);
    StagedProgram staged = programFor(indices).orElse(null);
    if (staged == null) {
      general.explain(arguments, section);
      return;
    }
    Pipeline pipeline = Pipeline.explaining(section);
    pipeline.stage(pipeline.index(source), indices);
    staged.explain(arguments, section);
  }
}
