package dev.lambdify4j.backend.bytecode;

import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.spi.Availability;
import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.spi.Batch;
import dev.lambdify4j.spi.ClassGenerator;
import dev.lambdify4j.spi.CompiledKernel;
import dev.lambdify4j.spi.ScalarMethod;
import dev.lambdify4j.spi.Setting;
import dev.lambdify4j.spi.Settings;
import dev.lambdify4j.spi.Strides;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs each kernel as a scalar loop in a hidden class, which is unloaded with its formula. */
public final class BytecodeBackend implements Backend {
  private final Linkage linkage;

  /** Makes the backend, as {@link java.util.ServiceLoader} does. */
  public BytecodeBackend() {
    this(Linkage.NONE.substitutes());
  }

  /**
   * Makes a backend whose loops call other code in place of some functions.
   *
   * @param substitutes gives for a call, a remainder or an operation from {@code CBRT} on, a handle
   *     from exactly its operands' types to its own, or nothing to leave it as it is
   */
  public BytecodeBackend(Function<Instruction, Optional<MethodHandle>> substitutes) {
    linkage = new Linkage(BytecodeBackend::checkpoint, substitutes);
  }

  private static Object checkpoint(@Nullable Object batch) {
    ((Batch) Objects.requireNonNull(batch)).checkpoint();
    return batch;
  }

  @Override
  public String name() {
    return "bytecode";
  }

  @Override
  public int priority() {
    return 100;
  }

  @Override
  public Availability availability(Settings settings) {
    return Probe.RESULT;
  }

  @Override
  public boolean supportsReproducible(Settings settings) {
    return true;
  }

  private Linkage linkage(Settings settings) {
    return settings.get(Setting.REPRODUCIBLE)
        ? new Linkage(BytecodeBackend::checkpoint, LibraryMethods::substituteFor)
        : linkage;
  }

  @Override
  public CompiledKernel compile(Kernel kernel, Settings settings) {
    return LoopWriter.compile(kernel, null, linkage(settings))
        .orElseGet(() -> new SplitKernel(kernel, linkage(settings)));
  }

  @Override
  public Optional<CompiledKernel> compileStrided(
      Kernel kernel, Strides strides, Settings settings) {
    return LoopWriter.compile(kernel, strides, linkage(settings));
  }

  @Override
  public boolean supportsRowBatches(Settings settings) {
    return true;
  }

  @Override
  public Optional<MethodHandle> compileScalar(
      Kernel kernel, ScalarMethod method, Settings settings) {
    return Optional.of(new MethodCompiler(settings).compile(kernel, method));
  }

  @Override
  public Optional<ClassGenerator> classGenerator(Settings settings) {
    return Optional.of(new MethodCompiler(settings));
  }

  private static final class Probe {
    static final Availability RESULT = defineEmptyClass();

    private static Availability defineEmptyClass() {
      try {
        new HiddenClass(MethodHandles.lookup(), "Probe").finish();
        return Availability.available("scalar code in hidden classes");
      } catch (RuntimeException | Error refusal) {
        // A native image refuses with an Error of its own.
        return Availability.unavailable("this runtime cannot define classes: " + refusal);
      }
    }
  }

  @Override
  public boolean supportsLoopExits(Settings settings) {
    return true;
  }
}
