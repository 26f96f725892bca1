package dev.lambdify4j.backend.vector;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.kernel.Operation;
import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.tck.BackendVerification;
import java.util.Map;
import org.junit.jupiter.api.Nested;

/** The backend contract, with tiering off, at each width that this CPU has. */
class VectorContractTest {
  @Nested
  class At128Bits extends AtWidth {
    At128Bits() {
      super(128);
    }
  }

  @Nested
  class At256Bits extends AtWidth {
    At256Bits() {
      super(256);
    }
  }

  @Nested
  class At512Bits extends AtWidth {
    At512Bits() {
      super(512);
    }
  }

  abstract static class AtWidth extends BackendVerification {
    private final int bits;

    AtWidth(int bits) {
      this.bits = bits;
    }

    @Override
    protected Backend createBackend() {
      assumeTrue(bits <= Math.max(128, Machine.THIS.widestBits()), "this CPU has no such vectors");
      return new VectorBackend();
    }

    @Override
    protected Map<String, String> settings() {
      return Map.of("vector.bits", Integer.toString(bits));
    }

    /** These are the bounds in docs/vector-backend.md. */
    @Override
    protected double ulpBound(Operation function, ElementType type) {
      return switch (function) {
        case DIVIDE, SQRT -> 0.5;
        case TAN -> 4;
        case SINH, TANH, ASIN -> 3;
        default -> 2;
      };
    }
  }
}
