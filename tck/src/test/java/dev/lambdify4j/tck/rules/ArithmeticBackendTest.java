package dev.lambdify4j.tck.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Operation;
import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.spi.CompiledKernel;
import dev.lambdify4j.spi.Settings;
import dev.lambdify4j.tck.BackendVerification;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** A backend without one function keeps the whole contract, to the math library's own bounds. */
class ArithmeticBackendTest extends BackendVerification {
  private static final class ArithmeticBackend extends SoundBackend {
    @Override
    public Set<Operation> operations(Settings settings) {
      Set<Operation> operations = EnumSet.range(Operation.INPUT, Operation.FROM_BITS);
      operations.removeIf(Operation::isApproximate);
      operations.removeAll(EnumSet.range(Operation.COPY_SIGN, Operation.ROUND));
      operations.remove(Operation.REMAINDER);
      return operations;
    }

    @Override
    public CompiledKernel compile(Kernel kernel, Settings settings) {
      Set<Operation> known = operations(settings);
      assertThat(kernel.instructions()).allMatch(step -> known.contains(step.operation()));
      return super.compile(kernel, settings);
    }
  }

  @Override
  protected Backend createBackend() {
    return new ArithmeticBackend();
  }

  @Override
  protected double ulpBound(Operation function, ElementType type) {
    return switch (function) {
      case DIVIDE, SQRT -> 0.5;
      case TAN -> 4;
      case SINH, TANH, ASIN -> 3;
      default -> 2;
    };
  }

  @Test
  void aKernelWithFunctionsWrittenOutAllowsNoFastMath() {
    List<Boolean> allowed = new ArrayList<>();
    Backend watched =
        new ForwardingBackend(new ArithmeticBackend()) {
          @Override
          public CompiledKernel compile(Kernel kernel, Settings settings) {
            allowed.add(kernel.fastMath());
            return super.compile(kernel, settings);
          }
        };
    try (Engine engine = Lambdify.builder().backend(watched).fastMath(true).build()) {
      engine.compile("2*x + 1").apply(NdArray.wrap(new double[9]));
      engine.compile("exp(x)").apply(NdArray.wrap(new double[9]));
    }
    assertThat(allowed).containsExactly(true, false);
  }

  @Test
  void aBackendWithoutBitOperationsRefusesWhatItCannotReproduce() {
    try (Engine engine =
        Lambdify.builder().backend(new SoundBackend()).reproducible(true).build()) {
      assertThat(engine.compile("2*x + 1").applyAsDouble(3)).isEqualTo(7);
      assertThatThrownBy(() -> engine.compile("exp(x)").applyAsDouble(3))
          .isInstanceOf(FormulaException.class)
          .hasMessageContainingAll("'sound'", "TO_BITS", "lambdify.reproducible");
      assertThatThrownBy(() -> engine.compile("besselj(x, 2)").applyAsDouble(3))
          .hasMessageContaining("lambdify.reproducible");
    }
  }
}
