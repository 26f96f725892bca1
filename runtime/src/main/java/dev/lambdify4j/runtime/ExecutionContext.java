package dev.lambdify4j.runtime;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Limit;
import dev.lambdify4j.ir.Limits;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.pipeline.Pipeline;
import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Operation;
import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.spi.CompiledKernel;
import dev.lambdify4j.spi.MatrixProduct;
import dev.lambdify4j.spi.Setting;
import dev.lambdify4j.spi.Settings;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;

/** One backend of one engine, with that engine's settings and threads. */
public final class ExecutionContext {
  private final Backend backend;
  private final EngineSettings settings;
  private final Resources resources;
  private final Map<ElementType, MatrixProduct> products;
  private final RunningCode code;
  private final boolean reproducible;

  public ExecutionContext(Backend backend, EngineSettings settings, Resources resources) {
    this(backend, settings, resources, new ConcurrentHashMap<>(), new RunningCode());
  }

  private ExecutionContext(
      Backend backend,
      EngineSettings settings,
      Resources resources,
      Map<ElementType, MatrixProduct> products,
      RunningCode code) {
    this.backend = backend;
    this.settings = settings;
    this.resources = resources;
    this.products = products;
    this.code = code;
    reproducible = settings.get(Setting.REPRODUCIBLE);
  }

  /** Returns this context for one formula, whose code is listed there. */
  public ExecutionContext reportingTo(RunningCode formulaCode) {
    return new ExecutionContext(backend, settings, resources, products, formulaCode);
  }

  /** Returns this engine's context for another backend. */
  public ExecutionContext on(Backend other) {
    return new ExecutionContext(other, settings, resources);
  }

  public Backend backend() {
    return backend;
  }

  public Settings settings() {
    return settings;
  }

  public boolean isReproducible() {
    return reproducible;
  }

  public Limits limits() {
    return settings.limits();
  }

  public Workers workers() {
    return resources.workers();
  }

  public void requireOpen() {
    resources.requireOpen();
  }

  /** Starts a call on this thread. */
  public Control begin() {
    requireOpen();
    return new Control(settings.deadline());
  }

  /** Returns a new result or intermediate, within the limit on elements. */
  public View allocate(ElementType type, int... shape) {
    limits().require(Limit.ELEMENTS, Extents.size(shape));
    return View.allocate(type, shape);
  }

  /** Takes a scalar-level program to the kernel level, for this backend alone. */
  public Program lower(Pipeline pipeline, Program scalars) {
    return pipeline.lower(scalars, reproducible, new SubroutineCompiler(this));
  }

  /**
   * Schedules a kernel-level program.
   *
   * @param uniform which inputs are uniform; tables are not counted
   */
  public Kernel schedule(Program program, BitSet uniform) {
    return schedule(Pipeline.SILENT, program, uniform);
  }

  Kernel schedule(Pipeline pipeline, Program program, BitSet uniform) {
    return pipeline.schedule(
        program,
        uniform,
        operations(),
        settings.fastMath(),
        backend.supportsLoopExits(settings),
        kernel -> declines(kernel).isPresent());
  }

  /** Returns the operations that the backend is left to compute in its own way. */
  private Set<Operation> operations() {
    Set<Operation> operations = backend.operations(settings);
    if (reproducible && !backend.supportsReproducible(settings)) {
      operations = new HashSet<>(operations);
      operations.removeIf(Operation::isApproximate);
    }
    return operations;
  }

  /** Returns why the backend cannot run a kernel, or nothing if it can. */
  public Optional<String> declines(Kernel kernel) {
    Set<Operation> operations = operations();
    // Looking into a kernel may cost its scheduling, so this first asks if anything can be lacking.
    if (!operations.containsAll(EnumSet.range(Operation.INPUT, Operation.TANH))) {
      for (Instruction instruction : kernel.instructions()) {
        if (!operations.contains(instruction.operation())) {
          return Optional.of(
              "it lacks the operation "
                  + instruction.operation()
                  + (reproducible ? ", which is needed under lambdify.reproducible" : ""));
        }
        // A backend without bit operations may predate the setting, and replace what it knows.
        if (reproducible
            && !operations.contains(Operation.TO_BITS)
            && instruction.operation() == Operation.CALL
            && instruction.function().isBuiltIn()) {
          return Optional.of(
              "it may have its own "
                  + instruction.function().name()
                  + ", which lambdify.reproducible forbids");
        }
      }
    }
    return backend.declines(kernel, settings);
  }

  /** Refuses a kernel that the backend declines. */
  void requireSupport(Kernel kernel) {
    Optional<String> reason = declines(kernel);
    if (reason.isPresent()) {
      throw new FormulaException(
          ErrorKind.UNSUPPORTED,
          "backend '" + backend.name() + "' cannot run this formula: " + reason.get());
    }
  }

  CompiledKernel compile(Kernel kernel) {
    requireSupport(kernel);
    return manage(backend.compile(kernel, settings));
  }

  /** Has a kernel closed with its engine, if it holds more than memory. */
  CompiledKernel manage(CompiledKernel kernel) {
    CompiledKernel managed = resources.manage(kernel);
    code.add(managed);
    return managed;
  }

  /**
   * Returns a task for one thread's products of {@code f64}, {@code f32} or {@code i64} matrices.
   *
   * @param scratch gives any thread a flat array of a type and length
   */
  public ProductTask multiplication(
      ElementType type, Control control, BiFunction<ElementType, Integer, View> scratch) {
    MatrixProduct product =
        reproducible && type.isFloating() ? new OrderedProduct(accumulating()) : product(type);
    return new ProductTask(product, type, workers(), control, scratch);
  }

  /** Returns a task whose {@link ProductTask#run} adds an {@code f64} product term by term. */
  public ProductTask accumulation(Control control, BiFunction<ElementType, Integer, View> scratch) {
    return new ProductTask(accumulating(), ElementType.F64, workers(), control, scratch);
  }

  private MatrixProduct accumulating() {
    return product(ElementType.F64)
        .accumulating()
        .orElseGet(() -> new AccumulatingLoops(reproducible));
  }

  /** Tells whether an {@link #accumulation} fuses its multiply-adds, as a backend's does. */
  public boolean accumulatesProducts() {
    return reproducible || product(ElementType.F64).accumulating().isPresent();
  }

  /** Tells whether each product of this type pays for a trip to a device. */
  public boolean offloadsProducts(ElementType type) {
    return !(reproducible && type.isFloating()) && product(type).isOffloaded();
  }

  private MatrixProduct product(ElementType type) {
    MatrixProduct product =
        products.computeIfAbsent(
            type,
            unused ->
                backend
                    .matrixProduct(type, settings)
                    .map(resources::manageProduct)
                    .orElseGet(LoopProduct::new));
    code.add(type, product);
    return product;
  }
}
