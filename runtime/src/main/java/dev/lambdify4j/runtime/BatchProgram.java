package dev.lambdify4j.runtime;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.BoundedCache;
import dev.lambdify4j.ir.Limit;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.function.ResultTypes;
import dev.lambdify4j.ir.pipeline.Pipeline;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Operation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/** A scalar-level program that runs over broadcast views on one backend. Thread-safe. */
public final class BatchProgram {
  private static final View[] NO_VIEWS = {};
  private static final int PLANS_KEPT = 16;

  private final Program source;
  private final Program lowered;
  private final ExecutionContext context;

  /** Whether the views of a call are already the kernel's inputs and outputs. */
  private final boolean direct;

  private final KernelVariants kernels;
  private final Sweeper whole;
  private final BoundedCache<Variance, BroadcastPlan> plans = new BoundedCache<>(PLANS_KEPT);

  /** Lowers a program, and refuses it as unsupported if the backend declines it. */
  public BatchProgram(Program source, ExecutionContext context) {
    this(source, Map.of(), context);
  }

  /**
   * Lowers a program of which some outputs are reduced.
   *
   * @param reductions by the output's position: {@code ADD}; for reals and integers also {@code
   *     MULTIPLY}, {@code MIN} or {@code MAX}; for booleans {@code AND} or {@code OR}
   */
  public BatchProgram(
      Program source, Map<Integer, Operation> reductions, ExecutionContext context) {
    this.source = source;
    this.context = context;
    lowered = context.lower(Pipeline.SILENT, source);
    direct =
        reductions.isEmpty()
            && lowered.parameters().size() == source.parameters().size()
            && lowered.outputs().size() == source.outputs().size()
            && source.parameters().stream().noneMatch(BatchProgram::isTable);
    kernels = new KernelVariants(lowered, context);
    whole =
        reductions.isEmpty()
            ? kernels
            : new UnrollingReducer(kernels, bySlot(source, reductions), context);
    context.requireSupport(new DeferredKernel(kernels::generalKernel));
  }

  /** Numbers the reductions by the kernel's outputs, of which a complex one makes two. */
  private static SortedMap<Integer, Operation> bySlot(
      Program source, Map<Integer, Operation> reductions) {
    SortedMap<Integer, Operation> slots = new TreeMap<>();
    int slot = 0;
    for (int i = 0; i < source.outputs().size(); i++) {
      int parts = Storage.width(source.outputs().get(i).node().element());
      Operation operation = reductions.get(i);
      for (int part = 0; part < parts && operation != null; part++) {
        slots.put(slot + part, operation);
      }
      slot += parts;
    }
    return Collections.unmodifiableSortedMap(slots);
  }

  private static boolean isTable(Node parameter) {
    return parameter.type().form() == Type.Form.TABLE;
  }

  /** Returns the kernel in which no input is uniform. */
  public Kernel generalKernel() {
    return kernels.generalKernel();
  }

  /**
   * Returns the job that computes the outputs over a shape.
   *
   * @param arguments one for each parameter, of its element type: a view that broadcasts to the
   *     shape, or for a table any view, whose elements count in row-major order
   * @param outputs views of that shape and of the types that {@link ResultTypes} gives, which may
   *     overlap the arguments but not each other. Reduced ones have size 1 along the same axes,
   *     which are those reduced, and overlap nothing
   */
  public Job prepare(int[] shape, View[] arguments, View[] outputs) {
    long size = Extents.size(shape);
    if (size == 0 || outputs.length == 0) {
      return Job.NOTHING;
    }
    context.limits().require(Limit.ELEMENTS, size);
    if (direct) {
      return prepare(Layout.of(shape, arguments, outputs), NO_VIEWS);
    }
    List<Job> jobs = new ArrayList<>();
    View[] results = realParts(List.of(outputs));
    View[] tables = Aliasing.separate(tablesOf(arguments, jobs), results, jobs);
    View[] inputs = inputsOf(arguments);
    if (whole != kernels) {
      Aliasing.separate(inputs, results, jobs);
    }
    Layout layout = Layout.of(shape, inputs, results);
    if (layout.rank() >= Integer.SIZE) {
      throw new FormulaException(
          ErrorKind.LIMIT, "the shape " + Extents.format(shape) + " has too many axes to reduce");
    }
    jobs.add(prepare(layout, tables));
    return Job.sequence(jobs);
  }

  private Job prepare(Layout layout, View[] tables) {
    return layout.size() == 1
        ? whole.prepare(layout, tables)
        : planFor(layout).prepare(layout, tables);
  }

  /** Gives the program after each pass, and the kernels that these arguments would run. */
  public void explain(int[] shape, View[] arguments, BiConsumer<String, String> section) {
    long size = Extents.size(shape);
    if (size <= 1 || size > Extents.LONGEST_ARRAY) {
      explain(section);
      return;
    }
    context.lower(Pipeline.explaining(section), source);
    // A stand-in output keeps the axes from merging further than they would in a real call.
    View[] outputs = {View.of(ElementType.BOOL, new boolean[0], shape)};
    Layout layout = Layout.of(shape, inputsOf(arguments), outputs);
    planFor(layout).explain(layout, section);
  }

  /** Gives the program after each pass, for arguments that all vary. */
  public void explain(BiConsumer<String, String> section) {
    Pipeline pipeline = Pipeline.explaining(section);
    Program kernel = context.lower(pipeline, source);
    int[] varying =
        kernel.parameters().stream().filter(x -> !isTable(x)).mapToInt(x -> 1).toArray();
    pipeline.broadcast(kernel, varying, 1);
    context.schedule(pipeline, kernel, new BitSet());
  }

  private BroadcastPlan planFor(Layout layout) {
    BroadcastPlan plan = plans.get(Variance.of(layout, true), this::newPlan);
    return plan.suits(layout) ? plan : plans.get(Variance.of(layout, false), this::newPlan);
  }

  private BroadcastPlan newPlan(Variance variance) {
    return new BroadcastPlan(lowered, whole, variance, context);
  }

  private View[] inputsOf(View[] arguments) {
    List<View> inputs = new ArrayList<>();
    for (int i = 0; i < arguments.length; i++) {
      if (!isTable(source.parameters().get(i))) {
        inputs.add(arguments[i]);
      }
    }
    return realParts(inputs);
  }

  private View[] tablesOf(View[] arguments, List<Job> copies) {
    List<View> tables = new ArrayList<>();
    for (int i = 0; i < arguments.length; i++) {
      if (isTable(source.parameters().get(i))) {
        View flat =
            arguments[i].isContiguous() && !arguments[i].isIndirect()
                ? arguments[i]
                : Aliasing.copyOf(arguments[i], copies);
        ElementType type = flat.type() == ElementType.C128 ? ElementType.F64 : flat.type();
        int[] slots = {(int) flat.size() * Storage.width(flat.type())};
        tables.add(new View(type, flat.array(), flat.offset(), slots, new int[] {1}));
      }
    }
    return tables.toArray(NO_VIEWS);
  }

  private static View[] realParts(List<View> views) {
    List<View> parts = new ArrayList<>();
    for (View view : views) {
      if (view.type() == ElementType.C128) {
        parts.add(view.part(0));
        parts.add(view.part(1));
      } else {
        parts.add(view);
      }
    }
    return parts.toArray(NO_VIEWS);
  }
}
