package dev.lambdify4j.ir.pipeline;

import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.function.ScalarFunction;
import dev.lambdify4j.ir.pass.Retyping;
import dev.lambdify4j.ir.pass.Summation;
import dev.lambdify4j.ir.schedule.ConstantBroadcasting.Part;
import dev.lambdify4j.ir.schedule.Reductions;
import dev.lambdify4j.ir.tensor.indexed.IndexedProgram;
import dev.lambdify4j.ir.tensor.lower.ArrayPlan;
import dev.lambdify4j.ir.tensor.lower.UnrollingCost;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Operation;
import java.lang.invoke.MethodHandle;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@link BuiltInPass the passes}, one phase at a time: the later phases depend on a call's
 * sizes and on which arguments vary. With assertions on, as in tests, each result is verified.
 *
 * <pre>
 * source ─ index ─┬─ unroll ─┬─ lower ─ broadcast ─ schedule ─▶ Kernel
 *                 └─ stage ──┘
 * </pre>
 */
public final class Pipeline {
  public static final Pipeline SILENT = new Pipeline(null);

  private final @Nullable BiConsumer<String, String> section;

  enum Phase {
    INDEX,
    UNROLL,
    STAGE,
    LOWER,
    BROADCAST,
    SCHEDULE
  }

  /** What the passes of one phase need to know of a call or of a backend. */
  static final class Options {
    Map<String, Integer> sizes = Map.of();
    Set<Node> longSeries = Set.of();
    int[] axesByInput = {};
    int allAxes;
    BitSet uniform = new BitSet();
    Set<Operation> operations = Set.of();
    boolean fastMath;
    boolean reproducible;
    boolean hasDoubles = true;
    boolean hasExits;
    @Nullable Function<Program, Optional<MethodHandle>> subroutines;

    /** Whether every operator is a function with a lowering of its own, as in most formulas. */
    boolean onlyPrimitives;
  }

  private Pipeline(@Nullable BiConsumer<String, String> section) {
    this.section = section;
  }

  /** Returns a pipeline that gives a title and a text for each pass that it runs. */
  public static Pipeline explaining(BiConsumer<String, String> section) {
    return new Pipeline(section);
  }

  /** Returns the source-level program in which each whole array has a given rank. */
  public static Program withRanks(Program source, List<Integer> ranks) {
    return Retyping.withRanks(source, ranks);
  }

  /** Returns the source-level program in which each named size is fixed. */
  public static Program withSizes(Program source, Map<String, Integer> sizes) {
    return Retyping.withSizes(source, sizes);
  }

  /** Takes a source-level program with arrays to the index level. */
  public IndexedProgram index(Program source) {
    assert Verifier.verify(source, Level.SOURCE);
    return (IndexedProgram) run(Phase.INDEX, source, new Options());
  }

  /** Returns one scalar-level program, unless these sizes make the arrays large. */
  public Optional<Program> unroll(IndexedProgram program, Map<String, Integer> sizes) {
    Options options = new Options();
    options.sizes = sizes;
    return UnrollingCost.isAffordable(program, Dimension.lookup(sizes))
        ? Optional.of((Program) run(Phase.UNROLL, program, options))
        : Optional.empty();
  }

  /**
   * Returns a plan for any sizes.
   *
   * @param longSeries the indices of series to run along an axis, assuming that their subscripts
   *     are in range
   */
  public ArrayPlan stage(IndexedProgram program, Set<Node> longSeries) {
    Options options = new Options();
    options.longSeries = longSeries;
    return (ArrayPlan) run(Phase.STAGE, program, options);
  }

  /**
   * Takes a scalar-level program to the kernel level. Parameters and outputs keep their order and
   * types, except that a complex one becomes two adjacent reals, and a complex table one of twice
   * the length.
   */
  public Program lower(Program scalars, boolean reproducible) {
    return lower(scalars, reproducible, body -> Optional.empty());
  }

  /** Lowers with a compiler for the long functions that are used too often to be written out. */
  public Program lower(
      Program scalars,
      boolean reproducible,
      Function<Program, Optional<MethodHandle>> subroutines) {
    assert Verifier.verify(scalars, Level.SCALAR);
    Options options = new Options();
    options.reproducible = reproducible;
    options.subroutines = subroutines;
    options.onlyPrimitives = hasOnlyPrimitives(scalars);
    return (Program) run(Phase.LOWER, scalars, options);
  }

  private static boolean hasOnlyPrimitives(Program program) {
    for (Node node : program.nodes()) {
      boolean primitive =
          node.kind() == Node.Kind.APPLY
              ? node.operator() instanceof ScalarFunction function && !function.hasDefinition()
              : node.isConstant() || node.kind() == Node.Kind.PARAMETER;
      if (!primitive) {
        return false;
      }
    }
    return true;
  }

  /**
   * Splits a kernel-level program, given one bit for each batch axis along which an input varies.
   */
  public List<Part> broadcast(Program kernel, int[] axesByInput, int allAxes) {
    Options options = new Options();
    options.axesByInput = axesByInput;
    options.allAxes = allAxes;
    return ((List<?>) run(Phase.BROADCAST, kernel, options))
        .stream().map(Part.class::cast).toList();
  }

  /**
   * Returns what a backend compiles for a kernel-level program.
   *
   * @param uniform which inputs are uniform; tables are not counted
   * @param operations those that the backend has
   * @param hasExits whether the backend takes loops that end early
   * @param declines whether the backend declines a kernel
   */
  public Kernel schedule(
      Program kernel,
      BitSet uniform,
      Set<Operation> operations,
      boolean fastMath,
      boolean hasExits,
      Predicate<Kernel> declines) {
    Options options = new Options();
    options.uniform = uniform;
    options.operations = operations;
    options.fastMath = fastMath;
    options.hasExits = hasExits;
    Kernel scheduled = (Kernel) run(Phase.SCHEDULE, kernel, options);
    // A device without f64 declines a sum of f32 that is carried in that type.
    options.hasDoubles = !(Summation.appliesTo(kernel) && declines.test(scheduled));
    return options.hasDoubles ? scheduled : (Kernel) run(Phase.SCHEDULE, kernel, options);
  }

  private Object run(Phase phase, Object input, Options options) {
    Object program = input;
    for (BuiltInPass pass : BuiltInPass.values()) {
      if (pass.phase == phase) {
        Object result = pass.run(program, options);
        assert Verifier.verify(result, pass.result);
        if (section != null) {
          section.accept(pass.title(), result == program ? "no change" : print(result));
        }
        program = result;
      }
    }
    return program;
  }

  private static String print(Object program) {
    return program instanceof List<?> parts
        ? parts.stream().map(Object::toString).collect(Collectors.joining())
        : program.toString();
  }

  /** Returns the kernel-level program that joins some outputs, by slot, to running totals. */
  public static Program accumulating(Program kernel, SortedMap<Integer, Operation> reductions) {
    return Reductions.accumulate(kernel, reductions);
  }

  /** Returns the kernel-level program that joins several terms; see {@link Reductions#unroll}. */
  public static Program unrolling(
      Program kernel, SortedMap<Integer, Operation> reductions, int terms, BitSet varying) {
    return Reductions.unroll(kernel, reductions, terms, varying);
  }
}
