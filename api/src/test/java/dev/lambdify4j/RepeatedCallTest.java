package dev.lambdify4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

/** A call that is evaluated again keeps its plan, and must still see every change. */
class RepeatedCallTest {
  private final double[] xs = {1, 2, 3};
  private final double[] out = new double[3];

  @Test
  void changedElementsAndNumbersAreRead() {
    Call call = Lambdify.compile("r = a*x").call().with("a", 2.0).with("x", xs).into("r", out);
    call.evaluate();
    xs[1] = 10;
    call.with("a", 3.0).evaluate();
    assertThat(out).containsExactly(3, 30, 9);
    call.with("a", new double[] {1, 0, -1}).evaluate();
    assertThat(out).containsExactly(1, 0, -3);
    call.with("a", 5.0).evaluate();
    assertThat(out).containsExactly(5, 50, 15);
    double[] other = new double[3];
    call.into("r", other).with("a", 1.0).evaluate();
    assertThat(other).containsExactly(1, 10, 3);
    assertThat(out).containsExactly(5, 50, 15);
  }

  @Test
  void workOnScalarsAloneIsRedone() {
    double[] many = new double[5000];
    double[] results = new double[many.length];
    Call call = Lambdify.compile("r = sqrt(a) + x").call().with("x", many).into("r", results);
    call.with("a", 4.0).evaluate();
    call.with("a", 9.0).evaluate();
    assertThat(results).containsOnly(3);
  }

  @Test
  void resultsThatItAllocatedAreNotOverwritten() {
    Call call = Lambdify.compile("r = a*x").call().with("a", 2.0).with("x", xs);
    NdArray first = call.evaluate().get("r");
    assertThat(call.with("a", 3.0).evaluate().get("r").toDoubleArray()).containsExactly(3, 6, 9);
    assertThat(first.toDoubleArray()).containsExactly(2, 4, 6);
  }

  @Test
  void aConvertedArgumentIsConvertedAgain() {
    float[] narrow = {1, 2, 3};
    Call call = Lambdify.compile("r = 2*x").call().with("x", NdArray.wrap(narrow)).into("r", out);
    call.evaluate();
    narrow[0] = 4;
    call.evaluate();
    assertThat(out).containsExactly(8, 4, 6);
  }

  @Test
  void anArgumentThatTheOutputOverlapsIsCopiedAgain() {
    double[] line = {1, 2, 3, 4};
    NdArray whole = NdArray.wrap(line);
    Call call =
        Lambdify.compile("r = x + 10")
            .call()
            .with("x", whole.slice(0, 0, 3))
            .into("r", whole.slice(0, 1, 4));
    call.evaluate();
    call.evaluate();
    assertThat(line).containsExactly(1, 11, 21, 22);
  }

  @Test
  void arraysWithNamedSizesAreReadAgain() {
    double[] total = new double[1];
    Call call =
        Lambdify.compile("inputs v: f64[n]\nr = dot(v, v)").call().with("v", xs).into("r", total);
    call.evaluate();
    xs[0] = 0;
    call.evaluate();
    assertThat(total).containsExactly(13);
  }

  @Test
  void aUsersFunctionMayEvaluateTheCallThatCalledIt() {
    Call[] call = new Call[1];
    try (Engine engine =
        Lambdify.builder()
            .function("again", n -> call[0].with("n", n).evaluate().get(0).toDoubleArray()[0])
            .build()) {
      call[0] = engine.compile("where(n < 1, 1, again(n - 1)*n)").call();
      assertThat(call[0].with("n", 5.0).evaluate().get(0).toDoubleArray()).containsExactly(120);
    }
  }

  @Test
  void aClosedEngineIsNoticed() {
    Engine engine = Lambdify.builder().build();
    Call call = engine.compile("r = 2*x").call().with("x", xs).into("r", out);
    call.evaluate();
    engine.close();
    assertThatThrownBy(call::evaluate).hasMessageContaining("closed");
  }
}
