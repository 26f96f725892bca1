package dev.lambdify4j.backend.bytecode;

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
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Runs each kernel as a scalar loop in a hidden class, and one that has much arithmetic also as
 * short loops over blocks, which C2 vectorises. docs/bytecode-backend.md gives the design.
 */
public final class BytecodeBackend implements Backend {
  /** Without both, the JDK's functions in a scalar loop are the fastest code. */
  static final boolean VECTORISES = Fma.IN_HARDWARE && hasC2();

  /** The least saving that is worth a second code, in nanoseconds an element. */
  private static final double LEAST_GAIN = 1;

  /** On fewer elements, starting each loop costs more than it saves. */
  private static final int SHORTEST_BATCH = 48;

  /** An element of a kernel with loops counts as this many. */
  private static final long LOOP_WEIGHT = 64;

  /** The scalar loop takes a fraction of the time for these that C2 takes for the short ones. */
  private static final long PATIENCE = 1 << 22;

  private final long patience;

  private final boolean onlyBlocks;

  /** Makes the backend, as {@link java.util.ServiceLoader} does. */
  public BytecodeBackend() {
    this(PATIENCE);
  }

  /**
   * Makes a backend that is the first tier of another.
   *
   * @param patience how many elements a kernel computes before it changes to loops over blocks
   */
  public BytecodeBackend(long patience) {
    this(patience, false);
  }

  /** Returns a backend that runs every kernel and every batch in blocks, for tests. */
  static BytecodeBackend onlyBlocks() {
    return new BytecodeBackend(0, true);
  }

  private BytecodeBackend(long patience, boolean onlyBlocks) {
    this.patience = patience;
    this.onlyBlocks = onlyBlocks;
  }

  /** Asking the management beans would take longer than a first call does. */
  private static boolean hasC2() {
    String mode = System.getProperty("java.vm.info", "");
    return !mode.contains("emulated-client") && !mode.contains("interpreted mode");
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

  /** Loops over blocks have only the library's functions, and a batch's length changes no bit. */
  private static Linkage linkage(Settings settings) {
    return new Linkage(
        BytecodeBackend::checkpoint,
        VECTORISES || settings.get(Setting.REPRODUCIBLE)
            ? LibraryMethods::substituteFor
            : Linkage.NONE.substitutes());
  }

  @Override
  public CompiledKernel compile(Kernel kernel, Settings settings) {
    Linkage linkage = linkage(settings);
    Optional<CompiledKernel> loop = LoopWriter.compile(kernel, null, linkage);
    return tiered(
        kernel, null, loop.isPresent() ? loop.get() : new SplitKernel(kernel, linkage), settings);
  }

  @Override
  public Optional<CompiledKernel> compileStrided(
      Kernel kernel, Strides strides, Settings settings) {
    return LoopWriter.compile(kernel, strides, linkage(settings))
        .map(scalar -> tiered(kernel, strides, scalar, settings));
  }

  private CompiledKernel tiered(
      Kernel kernel, @Nullable Strides strides, CompiledKernel scalar, Settings settings) {
    if (onlyBlocks) {
      return new TieredLoops(kernel, strides, scalar, 0, 0, null, true);
    }
    double gain = VECTORISES ? BlockGain.of(kernel, strides == null) : 0;
    if (gain < LEAST_GAIN) {
      return scalar;
    }
    long elements =
        settings.get(Setting.TIERING)
            ? patience / (Stackifier.hasLoops(kernel) ? LOOP_WEIGHT : 1)
            : 0;
    BranchSurvey survey =
        elements > 0 && kernel.blocks().size() > 1 ? new BranchSurvey(gain) : null;
    return new TieredLoops(kernel, strides, scalar, SHORTEST_BATCH, elements, survey, true);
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

  @Override
  public boolean scalarCallsMatchInterpreter(Settings settings) {
    return true;
  }

  @Override
  public boolean supportsLoopExits(Settings settings) {
    return true;
  }

  @Override
  public Optional<CompiledKernel> compileScanning(Kernel kernel, Settings settings) {
    return LoopWriter.compileScanning(kernel, linkage(settings));
  }
}
