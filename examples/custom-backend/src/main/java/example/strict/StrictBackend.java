package example.strict;

import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Operation;
import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.spi.CompiledKernel;
import dev.lambdify4j.spi.Settings;
import java.util.Optional;

/** Computes with {@link StrictMath}, so that a kernel gives the same bits on every JVM. */
public final class StrictBackend implements Backend {
  @Override
  public String name() {
    return "strict";
  }

  @Override
  public Optional<String> declines(Kernel kernel, Settings settings) {
    return kernel.instructions().stream()
        .filter(instruction -> instruction.operation() == Operation.CALL)
        .findFirst()
        .map(call -> "it cannot vouch for the bits of " + call.function().name());
  }

  @Override
  public CompiledKernel compile(Kernel kernel, Settings settings) {
    return new StrictKernel(kernel);
  }
}
