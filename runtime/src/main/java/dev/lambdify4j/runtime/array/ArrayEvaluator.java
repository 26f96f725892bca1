package dev.lambdify4j.runtime.array;

import dev.lambdify4j.ir.BoundedCache;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.pipeline.Pipeline;
import dev.lambdify4j.ir.tensor.Agreement.Requirement;
import dev.lambdify4j.ir.tensor.ArrayFunction;
import dev.lambdify4j.ir.tensor.indexed.IndexedProgram;
import dev.lambdify4j.ir.tensor.lower.ArrayPlan;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.runtime.Arguments;
import dev.lambdify4j.runtime.Evaluator;
import dev.lambdify4j.runtime.ExecutionContext;
import dev.lambdify4j.runtime.Extents;
import dev.lambdify4j.runtime.Job;
import dev.lambdify4j.runtime.View;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** Evaluates a program that has arrays, in the way that suits their sizes. */
final class ArrayEvaluator implements Evaluator {
  /** From this batch size on, unrolling for a call's small named sizes repays its compilation. */
  private static final int UNROLLED_BATCH = 10_000;

  private static final int SIZES_KEPT = 16;

  private final Program source;
  private final ExecutionContext context;
  private final List<Requirement> requirements;
  private final boolean hasNamedSizes;
  private final ArrayProgram general;
  private final BoundedCache<Map<String, Integer>, int[][]> shapes = new BoundedCache<>(SIZES_KEPT);
  private final BoundedCache<Map<String, Integer>, ArrayProgram> specialised =
      new BoundedCache<>(SIZES_KEPT);

  ArrayEvaluator(Program source, ExecutionContext context) {
    this.source = source;
    this.context = context;
    hasNamedSizes = source.hasNamedSizes();
    requirements =
        source.nodes().stream()
            .filter(node -> hasNamedSizes && node.kind() == Node.Kind.APPLY)
            .flatMap(node -> ArrayFunction.requirements(node).stream())
            .toList();
    IndexedProgram indexed = Pipeline.SILENT.index(source);
    Optional<ArrayProgram> unrolled =
        hasNamedSizes ? Optional.empty() : unrolled(indexed, Map.of());
    general = unrolled.orElseGet(() -> staged(Pipeline.SILENT.stage(indexed, Set.of())));
  }

  private ArrayProgram staged(ArrayPlan plan) {
    return context.isReproducible()
        ? new ReproducibleProgram(source, plan, context)
        : new StagedProgram(plan, context);
  }

  private Optional<ArrayProgram> unrolled(IndexedProgram indexed, Map<String, Integer> sizes) {
    return Pipeline.SILENT
        .unroll(indexed, sizes)
        .map(scalars -> new UnrolledProgram(source, scalars, context));
  }

  @Override
  public int[] coreShape(int output, Map<String, Integer> sizes) {
    return shapes.get(sizes, this::checkedShapes)[output];
  }

  private int[][] checkedShapes(Map<String, Integer> sizes) {
    ToIntFunction<String> named = Dimension.lookup(sizes);
    requirements.forEach(requirement -> requirement.check(named));
    return source.results().stream()
        .map(output -> output.type().shape().stream().mapToInt(size -> size.size(named)).toArray())
        .toArray(int[][]::new);
  }

  @Override
  public Job prepare(Arguments arguments, View[] outputs) {
    return Extents.size(arguments.batchShape()) == 0
        ? Job.NOTHING
        : programFor(arguments).prepare(arguments, outputs);
  }

  @Override
  public void explain(Arguments arguments, BiConsumer<String, String> section) {
    requirements.forEach(requirement -> requirement.check(Dimension.lookup(arguments.sizes())));
    Pipeline pipeline = Pipeline.explaining(section);
    IndexedProgram indexed = pipeline.index(source);
    String contractions = new ContractionReport(indexed, arguments).text();
    if (!contractions.isEmpty()) {
      section.accept("order of the contractions", contractions);
    }
    ArrayProgram program = programFor(arguments);
    if (program instanceof UnrolledProgram) {
      pipeline.unroll(indexed, arguments.sizes());
    } else {
      pipeline.stage(indexed, Set.of());
    }
    program.explain(arguments, section);
  }

  @Override
  public Optional<Kernel> scalarKernel() {
    boolean scalars =
        Stream.concat(source.parameters().stream(), source.results().stream())
            .allMatch(node -> node.type().rank() == 0);
    return scalars && general instanceof UnrolledProgram unrolled
        ? Optional.of(unrolled.kernel())
        : Optional.empty();
  }

  private ArrayProgram programFor(Arguments arguments) {
    // Unrolling changes the order of sums, so for the same bits it must not depend on the batch.
    boolean repaid =
        context.isReproducible() || Extents.size(arguments.batchShape()) >= UNROLLED_BATCH;
    if (!hasNamedSizes || !repaid) {
      return general;
    }
    return specialised.get(
        arguments.sizes(), sizes -> unrolled(Pipeline.SILENT.index(source), sizes).orElse(general));
  }
}
