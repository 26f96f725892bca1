package dev.lambdify4j.scalar;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.engine.Executable;
import dev.lambdify4j.internal.ClassExporter;
import dev.lambdify4j.internal.ScalarBackend;
import dev.lambdify4j.internal.ScalarCompiler;
import dev.lambdify4j.ir.pass.ScalarLowering;
import dev.lambdify4j.ir.tensor.lower.Unrolling;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.runtime.Conversion;
import dev.lambdify4j.runtime.ExecutionContext;
import dev.lambdify4j.runtime.Faults;
import dev.lambdify4j.runtime.View;
import dev.lambdify4j.store.AtomicFile;
import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Calls of a formula on one set of Java values. Each form is compiled when it is first wanted. */
public final class ScalarCalls {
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
    return compiler()
        .flatMap(
            compiler ->
                kernel()
                    .map(
                        kernel ->
                            compiler.function(
                                kernel, DoubleCall.signature(parameters.size()), checkpoints())))
        .<ToDoubleFunction<double[]>>map(compiled -> new DoubleCall(executable, compiled, general))
        .orElse(general);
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
          Faults.guarded(() -> handleOf(new Binder(executable, "a method handle").bindExactly()));
      exactHandle = handle;
    }
    return handle;
  }

  public <T> T as(Class<T> functionalInterface) {
    Objects.requireNonNull(functionalInterface, "functionalInterface");
    return functionalInterface.cast(
        Faults.guarded(() -> implement(FunctionalType.of(functionalInterface))));
  }

  private Object implement(FunctionalType wanted) {
    Binding binding = new Binder(executable, wanted.toString()).bind(wanted.widenedType());
    Optional<MethodHandles.Lookup> access = wanted.access();
    Optional<ScalarCompiler> compiler = compiler();
    if (compiler.isEmpty()) {
      context.requireOpen();
      return wanted.proxy(new GeneralCall(executable, binding)::call);
    }
    return compiler
        .get()
        .implement(wanted.owner(), wanted.name(), handleOf(binding).asType(wanted.type()), access);
  }

  private MethodHandle handleOf(Binding binding) {
    context.requireOpen();
    return compiler()
        .flatMap(compiler -> kernel().flatMap(kernel -> compile(compiler, kernel, binding)))
        .orElseGet(() -> new GeneralCall(executable, binding).handle());
  }

  /** Compiles the method with a further parameter for each default, and then fixes those. */
  private Optional<MethodHandle> compile(ScalarCompiler compiler, Kernel kernel, Binding binding) {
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
    if (!Binding.fitsAMethod(types)) {
      return Optional.empty();
    }
    Binding whole =
        new Binding(
            MethodType.methodType(binding.type().returnType(), types), inputs, binding.outputs());
    MethodHandle handle = compiler.handle(kernel, whole.signature(), checkpoints());
    return Optional.of(
        MethodHandles.insertArguments(handle, binding.inputs().size(), defaults.toArray()));
  }

  /** Writes a jar, and returns the libraries that it needs. */
  public List<String> export(Path jar, String className) throws IOException {
    JarExport.requireClassName(className);
    ClassExporter.Classes classes = Faults.guarded(() -> classes(className));
    AtomicFile.write(jar, JarExport.jar(classes.files()));
    return classes.libraries();
  }

  private ClassExporter.Classes classes(String className) {
    for (Member parameter : Member.parametersOf(executable.program())) {
      if (!parameter.isFixed()) {
        throw JarExport.refusal(
            "the parameter "
                + parameter
                + " has a named size, which needs lambdify4j at each call; declare the size as a number");
      }
    }
    Kernel kernel =
        kernel()
            .orElseThrow(
                () ->
                    JarExport.refusal(
                        "its arrays are too large to write out entry by entry, so it needs lambdify4j at each call"));
    return JarExport.classes(
        kernel, new Binder(executable, "an exported method").bindExactly().signature(), className);
  }

  private Optional<ScalarCompiler> compiler() {
    return context.backend() instanceof ScalarBackend backend
        ? Optional.of(backend.scalarCompiler())
        : Optional.empty();
  }

  /** Returns the kernel of one element, unless the formula has named sizes or large arrays. */
  private Optional<Kernel> kernel() {
    return executable
        .scalarKernel()
        .or(
            () ->
                Unrolling.unroll(executable.program())
                    .map(
                        scalars ->
                            context.schedule(
                                ScalarLowering.lower(scalars, (pass, program) -> {}),
                                new BitSet())));
  }

  /** The clock of a call starts at its first checkpoint, so that a short call never reads it. */
  private Supplier<Runnable> checkpoints() {
    ExecutionContext engine = context;
    return () -> engine.begin()::checkpoint;
  }
}
