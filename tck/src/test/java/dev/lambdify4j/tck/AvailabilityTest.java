package dev.lambdify4j.tck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.lambdify4j.spi.Availability;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.opentest4j.TestAbortedException;

class AvailabilityTest {
  private static final Availability NO_DRIVER = Availability.unavailable("no driver");

  @Test
  void anUnavailableBackendIsSkippedWithItsReason() {
    assertThat(
            assertThrows(
                TestAbortedException.class,
                () -> BackendVerification.requireAvailable("gpu", NO_DRIVER, Map.of())))
        .hasMessageContaining("'gpu' is unavailable: no driver");
  }

  @Test
  void aSkipFailsInContinuousIntegration() {
    assertThat(
            assertThrows(
                AssertionError.class,
                () -> BackendVerification.requireAvailable("gpu", NO_DRIVER, Map.of("CI", "true"))))
        .hasMessageContaining("no driver");
  }
}
