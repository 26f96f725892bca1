package dev.lambdify4j.tensor;

import static dev.lambdify4j.tensor.Fixtures.ENGINE;
import static dev.lambdify4j.tensor.Fixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Lambdify;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Work that must grow no faster than the problem does. */
class GrowthTest {
  @Test
  void theGradientOfAnIterationIsLinearInItsSteps() {
    int steps = 1000;
    String text =
        IntStream.range(0, steps)
            .mapToObj(k -> "u%d = step(u%d)\n".formatted(k + 1, k))
            .collect(
                Collectors.joining(
                    "",
                    "inputs u0: f64[n]\nstep(u) = u + 0.01*(mean(u) - u**3)\n",
                    "grad(sum(u1000), u0)"));
    Engine frugal =
        Lambdify.builder().backend("interpreter").set("limit.operations", "300000").build();
    // With equal entries, each step multiplies the slope by that of u + 0.01*(u - u**3).
    double u = 0.5;
    double slope = 1;
    for (int k = 0; k < steps; k++) {
      slope *= 1 + 0.01 * (1 - 3 * u * u);
      u += 0.01 * (u - u * u * u);
    }
    assertThat(frugal.compile(text).apply(vector(0.5, 0.5, 0.5)).toDoubleArray())
        .containsExactly(new double[] {slope, slope, slope}, within(1e-10 * slope));
  }

  @Test
  void theGradientOfAProductHoldsWhereTheProductIsOutOfRange() {
    double[] factors = new double[200_001];
    Arrays.setAll(factors, i -> i < 100_000 ? 0.5 : 2);
    factors[200_000] = 0x1p-1070;
    double[] slopes = ENGINE.compile("grad(prod(p), p)").apply(vector(factors)).toDoubleArray();
    assertThat(new double[] {slopes[0], slopes[100_000], slopes[200_000]})
        .containsExactly(0x1p-1069, 0x1p-1071, 1);
  }

  @Test
  void sumsOverOneAxisShareAKernelWithWhatTheyStore() {
    assertThat(
            ENGINE
                .compile(
                    "inputs x: f64[n], y: f64[n], a, b\ngrad(sum((y - a*exp(-b*x))**2), [a, b])")
                .explain())
        .containsPattern("stage 1: \\w+, \\w+, by a reducing kernel");
    assertThat(ENGINE.compile("e = exp(x - max(x)); e/sum(e)").explain())
        .containsPattern("stage 2: \\w+, \\w+, by a reducing kernel")
        .doesNotContain("stage 4: ");
    assertThat(ENGINE.compile("sum((y - 2*exp(-x))**2)").explain()).doesNotContain("stage 2: ");
  }
}
