package dev.lambdify4j.backend.vector;

import dev.lambdify4j.backend.bytecode.BytecodeBackend;
import dev.lambdify4j.backend.bytecode.LibraryMethods;
import dev.lambdify4j.backend.bytecode.plan.BlockCompiler;
import dev.lambdify4j.backend.bytecode.plan.Strategy;
import dev.lambdify4j.backend.vector.code.Vectors;
import dev.lambdify4j.backend.vector.matrix.VectorProduct;
import dev.lambdify4j.backend.vector.tier.HotSpot;
import dev.lambdify4j.backend.vector.tier.Jvm;
import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.kernel.Block;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Operation;
import dev.lambdify4j.spi.Availability;
import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.spi.ClassGenerator;
import dev.lambdify4j.spi.CompiledKernel;
import dev.lambdify4j.spi.MatrixProduct;
import dev.lambdify4j.spi.ScalarMethod;
import dev.lambdify4j.spi.Setting;
import dev.lambdify4j.spi.Settings;
import dev.lambdify4j.spi.Strides;
import java.lang.invoke.MethodHandle;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs kernels as generated Vector API code. docs/vector-backend.md gives the design. */
public final class VectorBackend implements Backend {
  private static final int OPERATIONS_FOR_A_COPY = 3;

  /** In scalar code a select may be a branch, and be mispredicted. */
  private static final int SCALAR_CHOICE = 20;

  private static final int WIDEST = 0;
  private static final Setting<Integer> BITS =
      Setting.of("vector.bits", WIDEST, VectorBackend::parseBits);

  /** Vector code is usually warm by then, and loops over blocks would compete with it for C2. */
  private static final long ELEMENTS_BEFORE_BLOCKS = 1 << 26;

  private final BytecodeBackend firstTier = new BytecodeBackend(ELEMENTS_BEFORE_BLOCKS);
  private final Jvm jvm;

  /** Makes the backend, as {@link java.util.ServiceLoader} does. */
  public VectorBackend() {
    this(HotSpot.THIS);
  }

  VectorBackend(Jvm jvm) {
    this.jvm = jvm;
  }

  private static int parseBits(String text) {
    return switch (text) {
      case "auto" -> WIDEST;
      case "128", "256", "512" -> Integer.parseInt(text);
      default -> throw new IllegalArgumentException("the values are auto, 128, 256 and 512");
    };
  }

  private static int bits(Settings settings) {
    int bits = settings.get(BITS);
    return bits == WIDEST ? Machine.THIS.widestBits() : bits;
  }

  private static Strategy strategy(Settings settings, @Nullable Strides strides) {
    return new Strategy(new Vectors(bits(settings)), LibraryMethods::of, strides);
  }

  @Override
  public String name() {
    return "vector";
  }

  @Override
  public int priority() {
    return 200;
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(BITS);
  }

  @Override
  public Availability availability(Settings settings) {
    Availability classes = firstTier.availability(settings);
    return classes.isAvailable() ? Machine.THIS.availability(bits(settings)) : classes;
  }

  /**
   * A single call waits for its result, and for latency the JDK's functions are the better ones.
   */
  @Override
  public Optional<MethodHandle> compileScalar(
      Kernel kernel, ScalarMethod method, Settings settings) {
    return firstTier.compileScalar(kernel, method, settings);
  }

  @Override
  public boolean scalarCallsMatchInterpreter(Settings settings) {
    return true;
  }

  @Override
  public Optional<ClassGenerator> classGenerator(Settings settings) {
    return firstTier.classGenerator(settings);
  }

  @Override
  public boolean supportsReproducible(Settings settings) {
    return true;
  }

  @Override
  public boolean supportsRowBatches(Settings settings) {
    return true;
  }

  @Override
  public CompiledKernel compile(Kernel kernel, Settings settings) {
    return compile(new Reductions(kernel, Map.of()), settings);
  }

  private CompiledKernel compile(Reductions reductions, Settings settings) {
    Kernel kernel = reductions.kernel();
    Strategy strategy = strategy(settings, null);
    return settings.get(Setting.TIERING)
        ? TieredKernel.of(reductions, firstTier.compile(kernel, settings), strategy, jvm, settings)
        : reductions.inVectorCode(strategy, routines -> true).apply(untiered(kernel, strategy));
  }

  @Override
  public Optional<CompiledKernel> compileReducing(
      Kernel kernel, Map<Integer, Operation> reductions, Settings settings) {
    return Optional.of(compile(new Reductions(kernel, Map.copyOf(reductions)), settings));
  }

  @Override
  public Optional<CompiledKernel> compileStrided(
      Kernel kernel, Strides strides, Settings settings) {
    Strategy strategy = strategy(settings, strides);
    return settings.get(Setting.TIERING)
        ? firstTier
            .compileStrided(kernel, strides, settings)
            .map(
                scalar ->
                    isMostlyCopying(kernel, strides)
                        ? scalar
                        : TieredKernel.of(
                            new Reductions(kernel, Map.of()), scalar, strategy, jvm, settings))
        : Optional.of(untiered(kernel, strategy));
  }

  /** Scalar code wins while it does only a few operations for each copy that it saves. */
  private static boolean isMostlyCopying(Kernel kernel, Strides strides) {
    long copies =
        IntStream.range(0, kernel.inputs().size() + kernel.outputs().size())
            .filter(operand -> Math.abs(strides.stride(operand)) > 1)
            .count();
    long choices =
        kernel.instructions().stream().filter(step -> step.operation() == Operation.SELECT).count();
    long cost = kernel.blocks().stream().mapToLong(Block::cost).sum() + SCALAR_CHOICE * choices;
    return cost <= OPERATIONS_FOR_A_COPY * copies;
  }

  private static CompiledKernel untiered(Kernel kernel, Strategy strategy) {
    return BlockCompiler.optimistic(
            kernel, strategy, () -> BlockCompiler.general(kernel, strategy).kernel())
        .kernel();
  }

  @Override
  public Optional<MatrixProduct> matrixProduct(ElementType type, Settings settings) {
    return VectorProduct.of(type, jvm, settings);
  }

  @Override
  public boolean supportsLoopExits(Settings settings) {
    return true;
  }

  /** Each step waits for the one before, so lanes have nothing to share. */
  @Override
  public Optional<CompiledKernel> compileScanning(Kernel kernel, Settings settings) {
    return new BytecodeBackend().compileScanning(kernel, settings);
  }
}
