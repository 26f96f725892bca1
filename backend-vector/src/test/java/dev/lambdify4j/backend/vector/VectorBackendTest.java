package dev.lambdify4j.backend.vector;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.core.FormulaException;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VectorBackendTest {
  private static final Engine ENGINE = Lambdify.builder().backend("vector").tiering(false).build();

  @AfterAll
  static void close() {
    ENGINE.close();
  }

  private static double[] apply(String text, double[]... arguments) {
    return ENGINE
        .compile(text)
        .apply(Arrays.stream(arguments).map(NdArray::wrap).toArray(NdArray[]::new))
        .toDoubleArray();
  }

  @Test
  void wholePowersThatADoubleHoldsAreExact() {
    double[] bases = IntStream.range(0, 1000).mapToDouble(i -> i / 10 - 50).toArray();
    double[] exponents = IntStream.range(0, 1000).mapToDouble(i -> i % 10).toArray();
    double[] powers =
        IntStream.range(0, 1000)
            .mapToDouble(i -> BigInteger.valueOf(i / 10 - 50).pow(i % 10).doubleValue())
            .toArray();
    assertThat(apply("x**y", bases, exponents)).isEqualTo(powers);
  }

  @Test
  void inversesOfWholePowersAreExact() {
    double[] whole = IntStream.range(0, 23).asDoubleStream().toArray();
    assertThat(
            apply(
                "log10(x)",
                Arrays.stream(whole).map(k -> Double.parseDouble("1e" + (int) k)).toArray()))
        .isEqualTo(whole);
    assertThat(apply("cbrt(x)", Arrays.stream(whole).map(k -> k * k * k).toArray()))
        .isEqualTo(whole);
  }

  /** Each share takes another path: skipping, compacting, or running for all. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.002, 0.05, 0.5, 0.97, 1})
  void aCostlyBranchIsRightAtEveryDensity(double share) {
    double[] x = new Random(5).doubles(3001).toArray();
    String costly = "tanh(x)**x + atan2(x, 2) + cos(x)";
    double[] everywhere = apply(costly, x);
    double[] expected =
        IntStream.range(0, x.length)
            .mapToDouble(i -> x[i] < share ? everywhere[i] : -x[i])
            .toArray();
    assertThat(apply("where(x < " + share + ", " + costly + ", -x)", x)).isEqualTo(expected);
  }

  @Test
  void fastMathFusesProductsIntoSums() {
    double[] x = new Random(6).doubles(50).toArray();
    try (Engine fast = Lambdify.builder().backend("vector").tiering(false).fastMath(true).build()) {
      Formula formula = fast.compile("0.3 - x*((x*0.7 + 0.1)*x - 0.9)");
      assertThat(formula.apply(NdArray.wrap(x)).toDoubleArray())
          .isEqualTo(
              Arrays.stream(x)
                  .map(v -> Math.fma(-v, Math.fma(Math.fma(v, 0.7, 0.1), v, -0.9), 0.3))
                  .toArray());
    }
  }

  @Test
  void aWidthThatIsNotOfferedOrNotPresentIsRefused() {
    assertThatThrownBy(() -> Lambdify.builder().set("vector.bits", "64").build())
        .isInstanceOf(FormulaException.class)
        .hasMessageContaining("128, 256 and 512");
    assertThat(new Machine(256, "").availability(512).toString())
        .startsWith("unavailable")
        .contains("vector.bits", "256");
  }

  @Test
  void withoutTheIncubatorModuleTheReasonNamesTheFlag() throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(
                java,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                WithoutFlag.class.getName())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    assertThat(output)
        .containsOnlyOnce("--add-modules jdk.incubator.vector")
        .contains("ran on bytecode");
  }

  static final class WithoutFlag {
    public static void main(String[] arguments) {
      System.out.println("ran on " + Lambdify.compile("2*x").backend());
    }
  }
}
