package dev.lambdify4j.backend.opencl;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.kernel.Operation;
import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.tck.BackendVerification;

class OpenClTckTest extends BackendVerification {
  @Override
  protected Backend createBackend() {
    return new OpenClBackend();
  }

  @Override
  protected double ulpBound(Operation operation, ElementType type) {
    return operation == Operation.DIVIDE || operation == Operation.SQRT
        ? 0.5
        : super.ulpBound(operation, type);
  }
}
