package dev.lambdify4j;

import dev.lambdify4j.config.Configuration;
import dev.lambdify4j.config.SettingSource;
import dev.lambdify4j.engine.BackendChoice;
import dev.lambdify4j.engine.ExtensionPass;
import dev.lambdify4j.engine.Extensions;
import dev.lambdify4j.engine.FunctionRegistry;
import dev.lambdify4j.engine.Providers;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.parser.FormulaReader;
import dev.lambdify4j.runtime.Faults;
import dev.lambdify4j.runtime.Resources;
import dev.lambdify4j.runtime.RunningCode;
import dev.lambdify4j.runtime.call.Executable;
import dev.lambdify4j.runtime.call.Executables;
import dev.lambdify4j.spi.Availability;
import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.spi.Pass;
import dev.lambdify4j.spi.Setting;
import dev.lambdify4j.spi.UserFunction;
import dev.lambdify4j.store.SavedFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Compiles formulas with one set of settings, functions and extensions. Immutable and thread-safe.
 *
 * <pre>{@code
 * Engine engine = Lambdify.builder().backend("opencl").build();
 * Formula f = engine.compile("hypot(x, y)");
 * }</pre>
 *
 * <p>Closing is optional: idle threads end by themselves, and what a formula holds on a device is
 * released once the formula is unreachable.
 */
public final class Engine implements AutoCloseable {
  private final Extensions extensions;
  private final Configuration configuration;
  private final FunctionRegistry vocabulary;
  private final Resources resources;
  private final BackendChoice backends;

  Engine(Extensions extensions, Map<String, String> settings) {
    this.extensions = extensions;
    List<Setting<?>> added = new ArrayList<>();
    for (Backend backend : extensions.backends()) {
      added.addAll(backend.settings());
    }
    configuration = new Configuration(SettingSource.all(settings, Providers.classLoader()), added);
    vocabulary = new FunctionRegistry().with(extensions.functions());
    resources = new Resources(configuration.get(Configuration.THREADS).intValue());
    backends = new BackendChoice(extensions, configuration, resources);
  }

  /** Compiles text. Its parameters are its {@code inputs}, or else its free names in order. */
  public Formula compile(String text) {
    return read(text, Optional.empty());
  }

  /**
   * Compiles text with these parameters, in this order. They may be unused, and win over constants
   * such as {@code E}. If the text has {@code inputs}, those stay the parameters, and each name
   * here must be one of them.
   */
  public Formula compile(String text, List<String> parameters) {
    return read(text, Optional.of(List.copyOf(parameters)));
  }

  /**
   * Compiles another engine's formula for this one. It keeps the user functions that it calls,
   * except where this engine has one of the same name.
   */
  public Formula compile(Formula formula) {
    return load(formula.toBytes(), formula.userFunctions());
  }

  private Formula read(String text, Optional<List<String>> parameters) {
    return formula(
        vocabulary,
        () -> FormulaReader.read(text, parameters, vocabulary.table(), configuration.limits()));
  }

  /** Loads what {@link Formula#save} wrote, verifies it, and applies this engine's limits. */
  public Formula load(Path file) throws IOException {
    return load(SavedFormat.readFile(file, configuration.limits()));
  }

  /** Loads what {@link Formula#toBytes} returned, as {@link #load(Path)} does. */
  public Formula load(byte[] saved) {
    return load(saved, List.of());
  }

  Formula load(byte[] saved, List<UserFunction> broughtAlong) {
    FunctionRegistry known = vocabulary.withMissing(broughtAlong);
    return formula(known, () -> SavedFormat.decode(saved, known.table(), configuration.limits()));
  }

  Formula formula(FunctionRegistry known, Supplier<Program> source) {
    resources.requireOpen();
    RunningCode code = new RunningCode();
    Function<Program, Executable> compiler =
        program -> {
          List<Executable.Revision> revisions =
              ExtensionPass.runAll(extensions.passes(), program, known.table());
          return backends.onBest(context -> new Executable(revisions, context.reportingTo(code)));
        };
    return Faults.guarded(
        () ->
            new Formula(
                this, known, new Executables(source.get(), backends.preferred(), compiler), code));
  }

  /** See {@link BackendChoice#describe}. */
  String describeBackend(String name) {
    return backends.describe(name);
  }

  /** See {@link BackendChoice#announce}. */
  void announceBackend() {
    backends.announce();
  }

  /** Returns the parameters that {@link #compile(String)} would find, without compiling. */
  public List<String> freeNames(String text) {
    return freeNames(text, List.of());
  }

  /**
   * Returns the parameters to compile a text with when some names are on offer, such as a table's
   * columns. An offered name that the text reads is listed even if it is spelled like a constant
   * ({@code E}) or a call ({@code q(t)}). Text with {@code inputs} has just those.
   */
  public List<String> freeNames(String text, Collection<String> offered) {
    return Faults.guarded(
        () -> FormulaReader.freeNames(text, offered, vocabulary.table(), configuration.limits()));
  }

  /** Returns, sorted, the name of every function that a formula may call. */
  public List<String> functions() {
    return vocabulary.table().names().stream().sorted().toList();
  }

  /** Probes each backend, and returns them by name, highest priority first. */
  public Map<String, Availability> backends() {
    return backends.probeAll();
  }

  /** Returns one line for each backend, pass or function library that failed to load. */
  public List<String> extensionProblems() {
    return extensions.problems();
  }

  /**
   * Stops warming up code, and releases threads and devices once the calls under way end. Its
   * formulas refuse later calls.
   */
  @Override
  public void close() {
    configuration.markEngineClosed();
    resources.close();
  }

  /**
   * Collects an engine's settings, which win over system properties, the environment and {@code
   * lambdify.properties}. {@link #build} checks them. Not thread-safe.
   *
   * <pre>{@code
   * Engine engine = Lambdify.builder().threads(1).deadline(Duration.ofSeconds(2))
   *     .set("limit.text", "10000").build();
   * }</pre>
   */
  public static final class Builder {
    private final Map<String, String> settings = new LinkedHashMap<>();
    private final List<Backend> backends = new ArrayList<>();
    private final List<Pass> passes = new ArrayList<>();
    private final List<UserFunction> functions = new ArrayList<>();

    Builder() {}

    /** Sets any setting by its key, such as {@code limit.text} or {@code opencl.device}. */
    public Builder set(String key, String value) {
      settings.remove(key);
      settings.put(key, value);
      return this;
    }

    /** Chooses a backend by name, or {@code auto} for the best that supports each formula. */
    public Builder backend(String name) {
      return set(Configuration.BACKEND.key(), name);
    }

    /** Adds a backend and chooses it. */
    public Builder backend(Backend backend) {
      backends.add(0, backend);
      return backend(backend.name());
    }

    /** Sets how many threads share a large call, the caller's included. */
    public Builder threads(int count) {
      return set(Configuration.THREADS.key(), Integer.toString(count));
    }

    /** Sets whether a backend may start on slower code until its fast code is warm. */
    public Builder tiering(boolean enabled) {
      return set(Setting.TIERING.key(), Boolean.toString(enabled));
    }

    /** Sets whether backends may fuse multiply-adds and reassociate, which changes last digits. */
    public Builder fastMath(boolean enabled) {
      return set(Configuration.FAST_MATH.key(), Boolean.toString(enabled));
    }

    /**
     * Sets whether one formula and one input give the same bits on every backend and JVM, at some
     * cost in speed. It overrides {@link #fastMath}.
     */
    public Builder reproducible(boolean enabled) {
      return set(Setting.REPRODUCIBLE.key(), Boolean.toString(enabled));
    }

    /** Sets how long one call may take, at least a millisecond. */
    public Builder deadline(Duration limit) {
      return set(Configuration.DEADLINE.key(), limit.toMillis() + "ms");
    }

    /** Adds a function of one argument. */
    public Builder function(String name, DoubleUnaryOperator function) {
      return function(UserFunction.of(name, function));
    }

    /** Adds a function of two arguments. */
    public Builder function(String name, DoubleBinaryOperator function) {
      return function(UserFunction.of(name, function));
    }

    /** Adds a function of any arity, with or without derivatives. */
    public Builder function(UserFunction function) {
      functions.add(function);
      return this;
    }

    /** Adds a pass, after those that were found or added before. */
    public Builder pass(Pass pass) {
      passes.add(pass);
      return this;
    }

    /** Returns the engine, or says which setting is wrong or why the chosen backend cannot run. */
    public Engine build() {
      return new Engine(Extensions.installed().plus(backends, passes, functions), settings);
    }
  }
}
