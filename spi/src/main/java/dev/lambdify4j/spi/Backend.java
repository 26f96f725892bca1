package dev.lambdify4j.spi;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Operation;
import java.lang.invoke.MethodHandle;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Turns kernels into something that runs. The runtime does broadcasting, strides, aliasing and
 * threads, so a backend need see only runs of neighbouring elements.
 *
 * <pre>{@code
 * public final class MyBackend implements Backend {
 *   public String name() { return "mine"; }
 *
 *   public CompiledKernel compile(Kernel kernel, Settings settings) {
 *     MyProgram program = translate(kernel);
 *     return batch -> program.run(batch);
 *   }
 * }
 * }</pre>
 *
 * <p>Strides, rows, reductions, scans, loop exits and scalar calls are optional capabilities. The
 * runtime does without each one whose default method a backend leaves alone.
 *
 * <p>One instance serves many engines and threads. Its constructor should do nothing slow.
 */
public interface Backend {
  /** Returns the name by which configuration chooses this backend. */
  String name();

  /**
   * Returns the rank under {@code auto}, where the highest wins: {@code interpreter} has 0, {@code
   * bytecode} 100 and {@code vector} 200. Below 0, the default, it is used only by name.
   */
  default int priority() {
    return -1;
  }

  /** Returns the settings that this backend adds. Their keys should start with its name. */
  default List<Setting<?>> settings() {
    return List.of();
  }

  /** Tells whether this backend can run here, and if not, why. */
  default Availability availability(Settings settings) {
    return Availability.available("");
  }

  /**
   * Returns the operations that this backend has: by default all but {@code TO_BITS} and {@code
   * FROM_BITS}. With those two it may leave out any that has a {@linkplain Instruction#definition
   * definition}, which its kernels then hold in that operation's place.
   */
  default Set<Operation> operations(Settings settings) {
    return EnumSet.range(Operation.INPUT, Operation.TANH);
  }

  /**
   * Tells whether under {@link Setting#REPRODUCIBLE} this backend gives each operation the bits of
   * its {@linkplain Instruction#definition definition}. If not, that setting has every {@linkplain
   * Operation#isApproximate approximate} one written out.
   */
  default boolean supportsReproducible(Settings settings) {
    return false;
  }

  /** Returns why this backend cannot run a kernel, naming what it lacks, or nothing if it can. */
  default Optional<String> declines(Kernel kernel, Settings settings) {
    return Optional.empty();
  }

  /** Compiles a kernel that it did not decline. */
  CompiledKernel compile(Kernel kernel, Settings settings);

  /** Returns a product of large matrices of this type, or nothing to get plain loops. */
  default Optional<MatrixProduct> matrixProduct(ElementType type, Settings settings) {
    return Optional.empty();
  }

  /**
   * Compiles a kernel that it did not decline for batches whose elements are not neighbours, or
   * returns nothing to have them copied through buffers. It is asked only for long batches.
   */
  default Optional<CompiledKernel> compileStrided(
      Kernel kernel, Strides strides, Settings settings) {
    return Optional.empty();
  }

  /**
   * Tells whether {@link CompiledKernel#runRows} is cheap even for rows of a few elements. If not,
   * short rows are joined in buffers.
   */
  default boolean supportsRowBatches(Settings settings) {
    return false;
  }

  /**
   * Compiles a kernel that it did not decline to a thread-safe handle of the method's type. If this
   * returns nothing, the runtime may ask again for the {@linkplain ScalarMethod#isPlain plain}
   * method, and failing that runs batches of one element.
   */
  default Optional<MethodHandle> compileScalar(
      Kernel kernel, ScalarMethod method, Settings settings) {
    return Optional.empty();
  }

  /**
   * Tells whether {@link #compileScalar} gives exactly the bits of the backend {@code interpreter}.
   * With {@linkplain Setting#TIERING tiering}, the runtime then interprets a formula's first calls
   * of {@code applyAsDouble}, which is quicker than generating code for them.
   */
  default boolean scalarCallsMatchInterpreter(Settings settings) {
    return false;
  }

  /**
   * Compiles a kernel that it did not decline so that some outputs are reduced, or returns nothing
   * to have their elements stored and reduced by the runtime. A run writes one element of such an
   * output, at its offset: all of the batch's values, joined in an order that depends on their
   * number alone. A real sum must be about as accurate as a pairwise one. Operands are contiguous,
   * and in a {@link RowBatch} each row gets a total of its own.
   *
   * @param reductions by output slot, {@code ADD}, {@code MULTIPLY}, {@code MIN} or {@code MAX}; or
   *     for booleans {@code AND} or {@code OR}
   */
  default Optional<CompiledKernel> compileReducing(
      Kernel kernel, Map<Integer, Operation> reductions, Settings settings) {
    return Optional.empty();
  }

  /**
   * Compiles a kernel that it did not decline as the step of a recurrence, or returns nothing to
   * have the ordinary kernel run once for each step. The elements of a batch are the steps, in
   * order. Each output is the next element's input of the same slot, and of the same type. Those
   * inputs are uniform, and give the first element its values.
   */
  default Optional<CompiledKernel> compileScanning(Kernel kernel, Settings settings) {
    return Optional.empty();
  }

  /**
   * Tells whether this runs a loop that has an {@linkplain dev.lambdify4j.kernel.Loop#exit exit},
   * in every kind of code that it compiles. If not, it gets counted loops with guarded rounds.
   */
  default boolean supportsLoopExits(Settings settings) {
    return false;
  }

  /** Returns what puts a class around a scalar call, or nothing to get a {@code Proxy}. */
  default Optional<ClassGenerator> classGenerator(Settings settings) {
    return Optional.empty();
  }
}
