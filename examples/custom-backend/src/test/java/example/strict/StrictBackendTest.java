package example.strict;

import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.tck.BackendVerification;

class StrictBackendTest extends BackendVerification {
  @Override
  protected Backend createBackend() {
    return new StrictBackend();
  }
}
