package dev.lambdify4j.backend.vector;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.backend.vector.tier.FakeJvm;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a user sees of tiering, on a JVM in which code counts as compiled when the test says so. */
class RunningCodeTest {
  private static final long LONG_RUN_NANOS = 100_000_000_000L;

  private final FakeJvm jvm = new FakeJvm();
  private final Engine engine =
      Lambdify.builder().backend(new VectorBackend(jvm)).tiering(true).threads(1).build();
  private final NdArray x = NdArray.wrap(new Random(1).doubles(1000).toArray());

  @AfterEach
  void close() {
    engine.close();
  }

  private void runForLong(Formula formula) {
    jvm.nanosPerReading = LONG_RUN_NANOS;
    formula.apply(x);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sin(x)*x", "inputs x: f64[n]; sum(exp(x))"})
  void kernelsAndReductionsGoThroughTheSameStates(String text) {
    Formula formula = engine.compile(text);
    double[] first = formula.apply(x).toDoubleArray();
    assertThat(formula.runningCode())
        .startsWith(
            "backend: vector",
            "kernel 1: loops: it has not yet run for long enough to repay a warm-up");
    runForLong(formula);
    assertThat(formula.runningCode()).contains("kernel 1: loops: vector code is being warmed up");
    jvm.catchUp();
    assertThat(formula.runningCode().get(1)).matches("kernel 1: vector code of \\d+ bits");
    assertThat(formula.apply(x).toDoubleArray()).isEqualTo(first);
    assertThat(engine.compile("x + 1").runningCode()).containsExactly("backend: vector");
  }

  /** Stages that earlier tests have warmed are not rehearsed, so this formula has its own. */
  @Test
  void aSlowSpellOnlyDelaysVectorCode() {
    Formula formula = engine.compile("inputs x: f64[n]; sum(sqrt(sqrt(sqrt(sqrt(x)/x)/x)/x))");
    jvm.bytesPerReading = 1_000_000;
    runForLong(formula);
    jvm.catchUp();
    assertThat(formula.runningCode().get(1)).contains("did not compile", "tried again");
    jvm.bytesPerReading = 0;
    runForLong(formula);
    jvm.catchUp();
    assertThat(formula.runningCode().get(1)).startsWith("kernel 1: vector code");
  }

  @Test
  void closingTheEngineCancelsItsWarmUps() {
    Formula formula = engine.compile("cos(x)");
    runForLong(formula);
    engine.close();
    jvm.catchUp();
    assertThat(formula.runningCode().get(1)).contains("cancelled");
  }

  @Test
  void productsAreListedToo() {
    Formula formula = engine.compile("A @ A");
    formula.apply(NdArray.wrap(new double[64 * 64]).reshape(64, 64));
    assertThat(formula.runningCode()).last().asString().startsWith("f64 products: of two matrices");
  }
}
