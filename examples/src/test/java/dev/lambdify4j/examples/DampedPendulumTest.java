package dev.lambdify4j.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class DampedPendulumTest {
  @Test
  void aSmallSwingFollowsTheLinearSolution() {
    double start = 1e-4;
    double decay = 0.15;
    double frequency = Math.sqrt(9.81 / 2 - decay * decay);
    double wave = Math.cos(3 * frequency) + decay / frequency * Math.sin(3 * frequency);
    assertThat(new DampedPendulum(2, 2 * decay).swing(start, 3)[0])
        .isCloseTo(start * Math.exp(-3 * decay) * wave, within(1e-11));
  }

  @Test
  void aWideSwingWithoutDampingReturnsAfterItsExactPeriod() {
    // The period is that of small swings over the arithmetic-geometric mean of 1 and cos(angle/2).
    double arithmetic = 1;
    double geometric = Math.cos(2.5 / 2);
    for (int i = 0; i < 8; i++) {
      double product = arithmetic * geometric;
      arithmetic = (arithmetic + geometric) / 2;
      geometric = Math.sqrt(product);
    }
    double period = 2 * Math.PI / Math.sqrt(9.81) / arithmetic;
    assertThat(new DampedPendulum(1, 0).swing(2.5, period))
        .containsExactly(new double[] {2.5, 0}, within(1e-9));
  }
}
