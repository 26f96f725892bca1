package dev.lambdify4j.spi;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.kernel.Kernel;
import java.util.List;
import java.util.Optional;

/**
 * Turns kernels into something that runs. The runtime does broadcasting, strides, aliasing and
 * threads, so a backend sees only runs of neighbouring elements.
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
}
