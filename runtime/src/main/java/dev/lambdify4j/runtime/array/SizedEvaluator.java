package dev.lambdify4j.runtime.array;

import dev.lambdify4j.ir.BoundedCache;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.pipeline.Pipeline;
import dev.lambdify4j.runtime.Arguments;
import dev.lambdify4j.runtime.Evaluator;
import dev.lambdify4j.runtime.ExecutionContext;
import dev.lambdify4j.runtime.Job;
import dev.lambdify4j.runtime.View;
import java.util.Map;
import java.util.function.BiConsumer;

/** Compiles a program once for each call's sizes, as if its text had stated them. */
final class SizedEvaluator implements Evaluator {
  private static final int SIZES_KEPT = 16;

  private final Program source;
  private final ExecutionContext context;
  private final BoundedCache<Map<String, Integer>, Evaluator> bySizes =
      new BoundedCache<>(SIZES_KEPT);

  SizedEvaluator(Program source, ExecutionContext context) {
    this.source = source;
    this.context = context;
  }

  private Evaluator at(Map<String, Integer> sizes) {
    return bySizes.get(sizes, unused -> Evaluators.of(Pipeline.withSizes(source, sizes), context));
  }

  @Override
  public int[] coreShape(int output, Map<String, Integer> sizes) {
    return at(sizes).coreShape(output, sizes);
  }

  @Override
  public Job prepare(Arguments arguments, View[] outputs) {
    return at(arguments.sizes()).prepare(arguments, outputs);
  }

  @Override
  public void explain(Arguments arguments, BiConsumer<String, String> section) {
    at(arguments.sizes()).explain(arguments, section);
  }
}
