package dev.lambdify4j.internal;

import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.spi.CompiledKernel;
import dev.lambdify4j.spi.Settings;
import java.util.List;
import java.util.Optional;

/**
 * A backend that can read and write interleaved elements where they lie, such as the entries of a
 * batch of small matrices. For light arithmetic, copying them through buffers is most of the time.
 */
public interface InterleavingBackend {
  /**
   * Where the elements of an input or output lie.
   *
   * @param step the distance from one element to the next
   * @param leader the first operand that shares its array and step, which may be itself
   * @param distance how far it starts after that one
   */
  record Operand(int step, int leader, int distance) {}

  /**
   * Compiles a kernel for one layout, unless buffers would be faster.
   *
   * @param operands the inputs by slot, then the outputs
   */
  Optional<CompiledKernel> compile(Kernel kernel, List<Operand> operands, Settings settings);
}
