package dev.lambdify4j.tck.rules;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.spi.CompiledKernel;
import dev.lambdify4j.spi.Settings;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Each backend here claims a capability that it lacks. */
class WrongIterationsTest {
  private static void assertBreaks(String rule, Backend backend) {
    try (Subject subject =
        new Subject(backend, Map.of(), (function, type) -> Double.POSITIVE_INFINITY)) {
      assertThatThrownBy(() -> Contract.select(rule).get(0).check(subject))
          .hasMessageStartingWith("broken: " + rule + " ");
    }
  }

  @Test
  void loopsThatRunOnAfterTheirExit() {
    assertBreaks(
        "11.12",
        new SoundBackend() {
          @Override
          public boolean supportsLoopExits(Settings settings) {
            return true;
          }
        });
  }

  @Test
  void stepsThatAllStartFromTheFirstState() {
    assertBreaks(
        "11.13",
        new SoundBackend() {
          @Override
          public Optional<CompiledKernel> compileScanning(Kernel kernel, Settings settings) {
            return Optional.of(compile(kernel, settings));
          }
        });
  }
}
