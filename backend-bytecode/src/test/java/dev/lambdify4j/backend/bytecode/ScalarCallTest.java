package dev.lambdify4j.backend.bytecode;

import static java.lang.invoke.MethodType.methodType;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.core.FormulaException;
import java.lang.invoke.MethodHandle;
import java.time.Duration;
import java.util.Collections;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code applyAsDouble}, {@code methodHandle}, and what stops a call. */
@ParameterizedClass
@ValueSource(strings = {"bytecode", "interpreter"})
record ScalarCallTest(String backend) {
  private static final String SERIES = "inputs n: i64; Sum(Sum(1/(j + k), (j, 1, 2)), (k, 1, n))";

  private Formula compile(String text) {
    return (backend.equals("bytecode") ? Engines.UNTIERED : Engines.INTERPRETER).compile(text);
  }

  @Test
  void applyAsDoubleConvertsAndCompletesItsArguments() {
    Formula formula =
        compile("inputs x: f32, n: i64, b: bool = True, a = 0.5; where(b, x, 0) + n*a");
    assertThat(formula.applyAsDouble(0.1, 4)).isEqualTo(0.1f + 2.0);
    assertThat(formula.applyAsDouble(0.1, 4, 0, 3)).isEqualTo(12);
    assertThat(compile("x > 0").applyAsDouble(1)).isEqualTo(1);
    assertThat(compile("inputs n: i64 = 9007199254740993; n % 2").applyAsDouble()).isEqualTo(1);
    assertThat(compile("Abs(x + y*I)").applyAsDouble(3, 4)).isEqualTo(5);
    assertThat(compile("dot([x, y], [y, x])").applyAsDouble(3, 4)).isEqualTo(24);
  }

  @Test
  void applyAsDoubleIsTheSameOnceItHasAClass() {
    Formula formula = compile("inputs x, a = 3; a*x");
    for (int i = 0; i < 300; i++) {
      assertThat(formula.applyAsDouble(i)).isEqualTo(3.0 * i);
    }
  }

  @Test
  void applyAsDoubleRefusesWhatItWouldLose() {
    Formula formula = compile("inputs x, n: i64; x*n");
    assertThatThrownBy(() -> formula.applyAsDouble(1, 2.5)).hasMessageContaining("'n' must be i64");
    assertThatThrownBy(() -> formula.applyAsDouble(1))
        .hasMessageContaining("no value was given for 'n'");
    assertThatThrownBy(() -> formula.applyAsDouble(1, 2, 3)).hasMessageContaining("3 arguments");
    assertThatThrownBy(() -> compile("x*I").applyAsDouble(1)).hasMessageContaining("complex");
    assertThatThrownBy(() -> compile("a = x; b = x").applyAsDouble(1))
        .hasMessageContaining("one scalar output");
  }

  @Test
  void aHandleHasTheExactType() throws Throwable {
    MethodHandle mixed = compile("inputs x: f32, n: i64, b: bool; b and x > n").methodHandle();
    assertThat((boolean) mixed.invokeExact(2.5f, 2L, true)).isTrue();
    MethodHandle transpose = compile("inputs A: i64[1, 2]; A.T").methodHandle();
    assertThat((long[][]) transpose.invokeExact(new long[][] {{1, 2}}))
        .isDeepEqualTo(new long[][] {{1}, {2}});
    MethodHandle several = compile("a = x + 1; b = x*I").methodHandle();
    assertThat((double[]) several.invokeExact(2.0)).containsExactly(3, 0, 2);
  }

  @Test
  void parametersTooManyForAMethodShareAnArray() throws Throwable {
    MethodHandle most = compile(sumOf(125)).methodHandle();
    assertThat(most.type())
        .isEqualTo(methodType(double.class, Collections.nCopies(125, double.class)));
    assertThat(most.invokeWithArguments(Collections.nCopies(125, 2.0))).isEqualTo(250.0);
    assertThat(
            (double)
                compile(sumOf(126))
                    .methodHandle()
                    .invokeExact(IntStream.range(0, 126).asDoubleStream().toArray()))
        .isEqualTo(125 * 126 / 2);
  }

  private static String sumOf(int count) {
    return IntStream.range(0, count).mapToObj(i -> "x" + i).collect(Collectors.joining(" + "));
  }

  @Test
  void failuresOfTheFormulaReachTheCaller() {
    LongToDoubleFunction quotient =
        compile("inputs n: i64; where(n < 0, 0, 6 // n)").as(LongToDoubleFunction.class);
    assertThat(quotient.applyAsDouble(4)).isEqualTo(1);
    assertThatThrownBy(() -> quotient.applyAsDouble(0))
        .isInstanceOf(FormulaException.class)
        .hasMessageContaining("zero");
  }

  @Test
  void aUserFunctionRunsOnlyInTheBranchThatIsTaken() {
    RuntimeException thrown = new IllegalStateException();
    DoubleUnaryOperator failing =
        x -> {
          throw thrown;
        };
    try (Engine engine = Lambdify.builder().backend(backend).function("failing", failing).build()) {
      DoubleUnaryOperator function =
          engine.compile("where(x < 0, failing(x), x)").as(DoubleUnaryOperator.class);
      assertThat(function.applyAsDouble(1)).isEqualTo(1);
      assertThatThrownBy(() -> function.applyAsDouble(-1)).hasCauseReference(thrown);
    }
  }

  @Test
  void theDeadlineStopsEachCallOnItsOwn() {
    try (Engine engine =
        Lambdify.builder().backend(backend).deadline(Duration.ofMillis(300)).build()) {
      Formula formula = engine.compile(SERIES);
      LongToDoubleFunction series = formula.as(LongToDoubleFunction.class);
      assertThatThrownBy(() -> formula.applyAsDouble(1e15)).hasMessageContaining("deadline");
      assertThatThrownBy(() -> series.applyAsDouble(Long.MAX_VALUE))
          .hasMessageContaining("deadline");
      assertThat(series.applyAsDouble(1)).isEqualTo(1 / 2.0 + 1 / 3.0);
    }
  }

  @Test
  void anInterruptStopsALongLoop() {
    LongToDoubleFunction series = compile(SERIES).as(LongToDoubleFunction.class);
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> series.applyAsDouble(Long.MAX_VALUE))
          .hasMessageContaining("interrupted");
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
