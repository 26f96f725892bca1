package dev.lambdify4j.backend.bytecode;

import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.tck.BackendVerification;

/** The contract for loops over blocks, which the kit's batches are too few to reach otherwise. */
class BlocksTckTest extends BackendVerification {
  @Override
  protected Backend createBackend() {
    return BytecodeBackend.onlyBlocks();
  }
}
