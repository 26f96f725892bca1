package dev.lambdify4j.runtime.array;

import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.tensor.Agreement.Requirement;
import dev.lambdify4j.ir.tensor.ArrayFunctions;
import dev.lambdify4j.ir.tensor.indexed.IndexedProgram;
import dev.lambdify4j.ir.tensor.lower.Staging;
import dev.lambdify4j.ir.tensor.lower.Unrolling;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.runtime.Arguments;
import dev.lambdify4j.runtime.BoundedCache;
import dev.lambdify4j.runtime.Evaluator;
import dev.lambdify4j.runtime.ExecutionContext;
import dev.lambdify4j.runtime.Extents;
import dev.lambdify4j.runtime.Job;
import dev.lambdify4j.runtime.View;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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
    hasNamedSizes = Unrolling.hasNamedSizes(source);
    requirements =
        source.nodes().stream()
            .filter(node -> hasNamedSizes && node.kind() == Node.Kind.APPLY)
            .flatMap(node -> ArrayFunctions.requirements(node).stream())
            .toList();
    IndexedProgram indexed = IndexedProgram.of(source);
    Optional<ArrayProgram> unrolled =
        hasNamedSizes ? Optional.empty() : unrolled(indexed, Map.of());
    general = unrolled.orElseGet(() -> new StagedProgram(Staging.plan(indexed), context));
  }

  private Optional<ArrayProgram> unrolled(IndexedProgram indexed, Map<String, Integer> sizes) {
    return Unrolling.unroll(indexed, lookup(sizes))
        .map(scalars -> new UnrolledProgram(source, scalars, context));
  }

  static ToIntFunction<String> lookup(Map<String, Integer> sizes) {
    return name -> Objects.requireNonNull(sizes.get(name), name);
  }

  @Override
  public int[] coreShape(int output, Map<String, Integer> sizes) {
    return shapes.get(sizes, this::checkedShapes)[output];
  }

  private int[][] checkedShapes(Map<String, Integer> sizes) {
    ToIntFunction<String> named = lookup(sizes);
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
    requirements.forEach(requirement -> requirement.check(lookup(arguments.sizes())));
    String contractions = new ContractionReport(IndexedProgram.of(source), arguments).text();
    if (!contractions.isEmpty()) {
      section.accept("after contraction fusion", contractions);
    }
    programFor(arguments).explain(arguments, section);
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
    if (!hasNamedSizes || Extents.size(arguments.batchShape()) < UNROLLED_BATCH) {
      return general;
    }
    return specialised.get(
        arguments.sizes(), sizes -> unrolled(IndexedProgram.of(source), sizes).orElse(general));
  }
}
