package dev.lambdify4j.runtime.call;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.pipeline.Pipeline;
import dev.lambdify4j.ir.tensor.indexed.IndexedProgram;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.runtime.Conversion;
import dev.lambdify4j.runtime.ExecutionContext;
import dev.lambdify4j.runtime.Faults;
import dev.lambdify4j.runtime.View;
import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.spi.ClassGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Calls of a formula on one set of Java values. Each form is compiled when it is first wanted. */
public final class ScalarCalls {
  /** Below the count at which HotSpot starts to profile a call, or to customise a handle. */
  private static final int CALLS_BEFORE_A_CLASS = 100;

  private final Executable executable;
  private final ExecutionContext context;
  // Threads may race to fill these in: each makes an equal, immutable value.
  private @Nullable ToDoubleFunction<double[]> doubleCall;
  private volatile @Nullable MethodHandle exactHandle;

  public ScalarCalls(Executable executable) {
    this.executable = executable;
    context = executable.context();
  }

  public double applyAsDouble(double... arguments) {
    context.requireOpen();
    ToDoubleFunction<double[]> call = doubleCall;
    if (call == null) {
      call = Faults.guarded(this::newDoubleCall);
      doubleCall = call;
    }
    return call.applyAsDouble(arguments);
  }

  private ToDoubleFunction<double[]> newDoubleCall() {
    List<Member> parameters = Member.parametersOf(executable.program());
    List<Member> outputs = Member.outputsOf(executable.program());
    if (outputs.size() != 1 || outputs.get(0).type().rank() > 0) {
      throw new FormulaException(
          ErrorKind.ARGUMENT,
          "applyAsDouble needs one scalar output, but the formula has "
              + Member.list(outputs)
              + "; use call(), apply or select(name)");
    }
    ToDoubleFunction<double[]> general = this::applyGenerally;
    if (outputs.get(0).isComplex()
        || parameters.stream().anyMatch(member -> member.javaType().rank() > 0)) {
      return general;
    }
    return acceptedKernel().map(kernel -> newDoubleCall(kernel, general)).orElse(general);
  }

  private ToDoubleFunction<double[]> newDoubleCall(
      Kernel kernel, ToDoubleFunction<double[]> general) {
    if (InterpretedCall.canStandIn(kernel, context)) {
      return new Provisional(new InterpretedCall(kernel, context), kernel, null, general);
    }
    MethodHandle handle = compileDoubleCall(kernel);
    return handle == null
        ? settledDoubleCall(kernel, null, general)
        : new Provisional(DoubleCall.invoker(handle), kernel, handle, general);
  }

  private @Nullable MethodHandle compileDoubleCall(Kernel kernel) {
    int arity = kernel.inputs().size();
    Signature signature = DoubleCall.signature(arity, context);
    List<Class<?>> doubles = Collections.nCopies(arity, double.class);
    return signature
        .compile(kernel)
        .or(
            () ->
                signature
                    .compilePlain(kernel, doubles)
                    .map(plain -> plain.asSpreader(double[].class, arity)))
        .orElse(null);
  }

  private DoubleCall settledDoubleCall(
      Kernel kernel, @Nullable MethodHandle handle, ToDoubleFunction<double[]> general) {
    if (handle == null) {
      Signature signature = DoubleCall.signature(kernel.inputs().size(), context);
      return new DoubleCall(executable, new LoweredCall(kernel, signature)::applyAsDouble, general);
    }
    return new DoubleCall(
        executable,
        generator()
            .map(generator -> DoubleCall.inlined(handle, generator))
            .orElseGet(() -> DoubleCall.invoker(handle)),
        general);
  }

  /**
   * Takes the first calls. The JIT inlines a handle only from a class of its own, which a few calls
   * would not repay.
   */
  private final class Provisional implements ToDoubleFunction<double[]> {
    private final AtomicInteger calls = new AtomicInteger();
    private final DoubleCall first;
    private final Kernel kernel;
    private final @Nullable MethodHandle handle;
    private final ToDoubleFunction<double[]> general;

    /** Takes the kernel's handle, if it has been compiled. */
    Provisional(
        ToDoubleFunction<double[]> code,
        Kernel kernel,
        @Nullable MethodHandle handle,
        ToDoubleFunction<double[]> general) {
      first = new DoubleCall(executable, code, general);
      this.kernel = kernel;
      this.handle = handle;
      this.general = general;
    }

    @Override
    public double applyAsDouble(double[] arguments) {
      if (calls.incrementAndGet() >= CALLS_BEFORE_A_CLASS) {
        Faults.guarded(this::settle);
      }
      return first.applyAsDouble(arguments);
    }

    private synchronized DoubleCall settle() {
      DoubleCall settled =
          doubleCall instanceof DoubleCall done
              ? done
              : settledDoubleCall(
                  kernel, handle != null ? handle : compileDoubleCall(kernel), general);
      doubleCall = settled;
      return settled;
    }
  }

  private double applyGenerally(double[] arguments) {
    View[] views = new View[arguments.length];
    for (int i = 0; i < views.length; i++) {
      views[i] = View.scalar(arguments[i]);
    }
    View result = executable.evaluate(views, new View[1])[0];
    return ((double[]) Conversion.convert(result, ElementType.F64, "the result").array())[0];
  }

  public MethodHandle methodHandle() {
    MethodHandle handle = exactHandle;
    if (handle == null) {
      handle =
          Faults.guarded(
              () -> link(new MethodMatcher(executable, "a method handle").bindExactly()).handle());
      exactHandle = handle;
    }
    return handle;
  }

  /**
   * Takes a lookup of the module that applications open their packages to, which reads the
   * interface.
   */
  public <T> T as(Class<T> functionalInterface, MethodHandles.Lookup trusted) {
    Objects.requireNonNull(functionalInterface, "functionalInterface");
    return functionalInterface.cast(
        Faults.guarded(() -> implement(FunctionalType.of(functionalInterface), trusted)));
  }

  private Object implement(FunctionalType wanted, MethodHandles.Lookup trusted) {
    MethodMatch binding =
        new MethodMatcher(executable, wanted.toString()).bind(wanted.widenedType());
    Optional<MethodHandles.Lookup> access = wanted.access(trusted);
    Target target =
        ForeignParameters.areIn(wanted.type())
            ? linkForeign(wanted.type(), binding)
            : link(binding);
    return generator()
        .map(
            generator ->
                generator.implement(
                    wanted.owner(), wanted.name(), target.handle().asType(wanted.type()), access))
        .orElseGet(() -> wanted.proxy(target.boxed(), trusted));
  }

  private Target linkForeign(MethodType type, MethodMatch binding) {
    context.requireOpen();
    MethodType outputs = type.dropParameterTypes(0, binding.inputs().size());
    return acceptedKernel().isEmpty() || ForeignParameters.areIn(outputs)
        ? ForeignParameters.viewing(type, new GeneralCall(executable, binding))
        : ForeignParameters.copying(type, link(binding));
  }

  private Target link(MethodMatch binding) {
    context.requireOpen();
    return acceptedKernel()
        .flatMap(kernel -> link(kernel, binding))
        .orElseGet(
            () -> new Target.Boxed(binding.type(), new GeneralCall(executable, binding)::call));
  }

  /** Compiles the method with a further parameter for each default, and then fixes those. */
  private Optional<Target> link(Kernel kernel, MethodMatch binding) {
    List<Member> parameters = Member.parametersOf(executable.program());
    List<Group> inputs = new ArrayList<>(binding.inputs());
    List<Class<?>> types = new ArrayList<>(binding.type().parameterList());
    List<Object> defaults = new ArrayList<>();
    for (int i = binding.givenCount(); i < parameters.size(); i++) {
      JavaType own = parameters.get(i).javaType();
      JavaType flat = new JavaType(own.element(), Math.min(own.rank(), 1));
      Object elements = Objects.requireNonNull(executable.defaultOf(i)).copy().array();
      defaults.add(flat.rank() == 0 ? Array.get(elements, 0) : elements);
      types.add(inputs.size(), flat.toClass());
      inputs.add(new Group("a default", flat, parameters.subList(i, i + 1)));
    }
    if (!MethodMatch.fitsAMethod(types)) {
      return Optional.empty();
    }
    MethodMatch whole =
        new MethodMatch(
            MethodType.methodType(binding.type().returnType(), types), inputs, binding.outputs());
    Signature signature = whole.signature(kernel, context);
    Target target =
        signature
            .compile(kernel)
            .or(
                () ->
                    signature.isPlain() ? Optional.empty() : signature.compilePlain(kernel, types))
            .<Target>map(Target.Compiled::new)
            .orElseGet(
                () -> new Target.Boxed(whole.type(), new LoweredCall(kernel, signature)::call));
    return Optional.of(target.insert(binding.inputs().size(), defaults));
  }

  /**
   * Writes a jar, and returns the libraries that it needs.
   *
   * @param others backends to ask for the classes if this formula's own generates none
   */
  public List<String> export(OutputStream jar, String className, List<Backend> others)
      throws IOException {
    JarExport.requireClassName(className);
    Map<String, byte[]> files = new TreeMap<>();
    List<String> libraries = Faults.guarded(() -> classes(className, files, others));
    jar.write(JarExport.jar(files));
    return libraries;
  }

  private List<String> classes(String className, Map<String, byte[]> files, List<Backend> others) {
    for (Member parameter : Member.parametersOf(executable.program())) {
      if (!parameter.isFixed()) {
        throw JarExport.refusal(
            "the parameter "
                + parameter
                + " has a named size, which needs lambdify4j at each call; declare the size as a number");
      }
    }
    // A jar cannot hold the code that a backend compiled for a subroutine.
    Kernel kernel =
        scalars()
            .map(scalars -> Pipeline.SILENT.lower(scalars, context.isReproducible()))
            .map(lowered -> context.schedule(lowered, new BitSet()))
            .orElseThrow(
                () ->
                    JarExport.refusal(
                        "its arrays are too large to write out entry by entry, so it needs lambdify4j at each call"));
    return JarExport.classes(
        kernel,
        new MethodMatcher(executable, "an exported method")
            .bindExactly()
            .signature(kernel, context),
        className,
        files,
        others);
  }

  private Optional<ClassGenerator> generator() {
    return context.backend().classGenerator(context.settings());
  }

  private Optional<Kernel> acceptedKernel() {
    return kernel().filter(kernel -> context.declines(kernel).isEmpty());
  }

  /** Returns the kernel of one element, unless the formula has named sizes or large arrays. */
  private Optional<Kernel> kernel() {
    Optional<Kernel> known = executable.scalarKernel();
    return known.isPresent()
        ? known
        : scalars()
            .map(
                scalars -> context.schedule(context.lower(Pipeline.SILENT, scalars), new BitSet()));
  }

  private Optional<Program> scalars() {
    Program source = executable.program();
    if (source.hasNamedSizes()) {
      return Optional.empty();
    }
    return IndexedProgram.isNeededFor(source)
        ? Pipeline.SILENT.unroll(Pipeline.SILENT.index(source), Map.of())
        : Optional.of(source);
  }
}
