package dev.lambdify4j.backend.bytecode;

import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.tck.BackendVerification;

class BytecodeTckTest extends BackendVerification {
  @Override
  protected Backend createBackend() {
    return new BytecodeBackend();
  }
}
