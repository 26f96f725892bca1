package dev.lambdify4j.limits;

import static dev.lambdify4j.limits.Engines.join;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lambdify4j.Call;
import dev.lambdify4j.Formula;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.Outputs;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The sizes of real models, within the default limits and on a default thread stack. */
@Tag("slow")
class HugeFormulaTest {
  private static final double[] POINTS = {0.5, -1.25, 777.5, 9_999.5, 20_000};

  private static Formula compile(String backend, String text) {
    return Engines.on(backend).build().compile(text);
  }

  private static void assertComputes(String backend, String text, DoubleUnaryOperator expected) {
    Formula formula = compile(backend, text);
    double[] values = Arrays.stream(POINTS).map(expected).toArray();
    assertThat(formula.apply(NdArray.wrap(POINTS)).toDoubleArray())
        .containsExactly(values, within(1e-9));
    assertThat(formula.applyAsDouble(POINTS[0])).isCloseTo(values[0], within(1e-9));
  }

  private static double fold(int count, double start, Step step) {
    double value = start;
    for (int i = 1; i <= count; i++) {
      value = step.next(value, i);
    }
    return value;
  }

  private interface Step {
    double next(double value, int i);
  }

  @ParameterizedTest
  @MethodSource(Engines.EACH)
  void aMillionOperations(String backend) {
    assertComputes(
        backend,
        join(250_001, " + ", i -> "(x + " + i + ")*x/7"),
        x -> fold(250_001, 0, (sum, i) -> sum + (x + i) * x / 7));
  }

  @ParameterizedTest
  @MethodSource(Engines.EACH)
  void fiftyThousandConstants(String backend) {
    assertComputes(
        backend,
        join(50_000, " + ", i -> Math.sqrt(i) + "*x"),
        x -> fold(50_000, 0, (sum, i) -> sum + Math.sqrt(i) * x));
  }

  @ParameterizedTest
  @MethodSource(Engines.EACH)
  void fiveThousandParameters(String backend) {
    Formula formula = compile(backend, join(5_000, " + ", i -> i + "*v" + i));
    Call call = formula.call();
    double[] scalars = new double[5_000];
    for (int i = 1; i <= scalars.length; i++) {
      call = call.with("v" + i, new double[] {1, i});
      scalars[i - 1] = i;
    }
    double squares = 5_000.0 * 5_001 * 10_001 / 6;
    assertThat(call.evaluate().get(0).toDoubleArray()).containsExactly(12_502_500, squares);
    assertThat(formula.applyAsDouble(scalars)).isEqualTo(squares);
  }

  @ParameterizedTest
  @MethodSource(Engines.EACH)
  void tenThousandOutputs(String backend) {
    Formula formula = compile(backend, join(10_000, "\n", i -> "y" + i + " = x*x + " + i));
    Outputs outputs = formula.call().with("x", new double[] {2, 3}).evaluate();
    for (int i = 1; i <= 10_000; i++) {
      assertThat(outputs.get("y" + i).toDoubleArray()).containsExactly(4 + i, 9 + i);
    }
  }

  @ParameterizedTest
  @MethodSource(Engines.EACH)
  void tenThousandBranches(String backend) {
    String pairs = join(10_000, ", ", i -> "(sin(x + %s), x < %1$s)".formatted(i));
    assertComputes(
        backend,
        "Piecewise(" + pairs + ", (-1, True))",
        x -> x < 10_000 ? Math.sin(x + Math.max(1, Math.floor(x) + 1)) : -1);
  }

  @ParameterizedTest
  @MethodSource(Engines.EACH)
  void tenThousandBranchesSideBySide(String backend) {
    assertComputes(
        backend,
        join(10_000, " + ", i -> "(sqrt(x - %s) if x > %1$s else 1)".formatted(i)),
        x -> fold(10_000, 0, (sum, i) -> sum + (x > i ? Math.sqrt(x - i) : 1)));
  }

  @ParameterizedTest
  @MethodSource(Engines.EACH)
  void twoThousandLevelsOfConditions(String backend) {
    assertComputes(
        backend,
        join(2_000, "", i -> "where(x > " + i + ", 1 + ") + "x" + ", 0)".repeat(2_000),
        x -> x > 2_000 ? x + 2_000 : Math.max(0, Math.ceil(x) - 1));
  }

  @ParameterizedTest
  @MethodSource(Engines.EACH)
  void tenThousandSeriesInAChain(String backend) {
    assertComputes(
        backend,
        join(10_000, "\n", i -> "t%s = Sum(k + t%s, (k, 1, 1))".formatted(i, i - 1))
            + "\nt0 = x\nt10000",
        x -> x + 10_000);
  }

  @ParameterizedTest
  @MethodSource(Engines.EACH)
  void aDerivativeThroughAHundredThousandDefinitions(String backend) {
    assertComputes(
        backend,
        join(100_000, "\n", i -> "t" + i + " = t" + (i + 1) + " + x*x")
            + "\nt100001 = x\ndiff(t1, x)",
        x -> 200_000 * x + 1);
  }
}
