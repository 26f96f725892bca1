package dev.lambdify4j.tck.rules;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Operation;
import dev.lambdify4j.spi.Availability;
import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.spi.CompiledKernel;
import dev.lambdify4j.spi.Settings;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The backend under test, with its settings and the engine that most rules share. */
public final class Subject implements AutoCloseable {
  private final Backend backend;
  private final Map<String, String> settings;
  private final ToDoubleBiFunction<Operation, ElementType> statedBounds;

  /** Rules share formulas, since a device may take a second to compile one. There are few. */
  private final Map<String, Formula> formulas = new ConcurrentHashMap<>();

  private final List<String> refusals = new CopyOnWriteArrayList<>();
  private @Nullable Engine engine;

  public Subject(
      Backend backend,
      Map<String, String> settings,
      ToDoubleBiFunction<Operation, ElementType> statedBounds) {
    this.backend = backend;
    this.settings = Map.copyOf(settings);
    this.statedBounds = statedBounds;
  }

  public String name() {
    return backend.name();
  }

  public Availability availability() {
    try (Engine probe = builder().backend("interpreter").build()) {
      return Objects.requireNonNull(probe.backends().get(name()));
    }
  }

  Backend backend() {
    return backend;
  }

  Engine.Builder builder() {
    return builder(backend);
  }

  /** Starts an engine on a stand-in that forwards to the backend. */
  Engine.Builder builder(Backend standIn) {
    Engine.Builder builder = Lambdify.builder().tiering(false).fastMath(false).threads(1);
    settings.forEach(builder::set);
    return builder.backend(standIn);
  }

  Formula compile(String text) {
    return formulas.computeIfAbsent(text, engine()::compile);
  }

  private synchronized Engine engine() {
    if (engine == null) {
      engine = builder().build();
    }
    return engine;
  }

  double ulpBound(RealFunction function, ElementType type) {
    return Math.min(function.bound(type), statedBounds.applyAsDouble(function.operation(), type));
  }

  boolean isOffloaded() {
    AtomicBoolean offloaded = new AtomicBoolean();
    Backend watched =
        new ForwardingBackend(backend) {
          @Override
          public CompiledKernel compile(Kernel kernel, Settings given) {
            CompiledKernel compiled = super.compile(kernel, given);
            offloaded.set(compiled.isOffloaded());
            return compiled;
          }
        };
    try (Engine probe = builder(watched).build()) {
      probe.compile("x + 1").apply(NdArray.wrap(new double[100]));
    }
    return offloaded.get();
  }

  /** Tells whether the backend overrides one of the default methods of its interface. */
  boolean overrides(String method) {
    return Stream.of(backend.getClass().getMethods())
        .noneMatch(
            found -> found.getName().equals(method) && found.getDeclaringClass() == Backend.class);
  }

  List<String> refusalsDuring(Consumer<Subject> test) {
    refusals.clear();
    test.accept(this);
    return List.copyOf(refusals);
  }

  /** Runs a check whose formula any backend may decline. */
  void unlessDeclined(Runnable check) {
    try {
      check.run();
    } catch (Thrown thrown) {
      if (thrown.error().kind() != ErrorKind.UNSUPPORTED) {
        throw thrown;
      }
      refusals.add(thrown.error().reason());
    }
  }

  /** Runs a check whose formula or arguments are too much to ask of an offloaded backend. */
  void unlessBeyondDevice(Runnable check) {
    try {
      check.run();
    } catch (Thrown thrown) {
      FormulaException error = thrown.error();
      if ((error.kind() != ErrorKind.UNSUPPORTED && error.kind() != ErrorKind.LIMIT)
          || !isOffloaded()) {
        throw thrown;
      }
      refusals.add(error.reason());
    }
  }

  @Override
  public synchronized void close() {
    if (engine != null) {
      engine.close();
    }
  }
}
