package dev.lambdify4j.backend.bytecode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Operation;
import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.spi.CompiledKernel;
import dev.lambdify4j.spi.Settings;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Integrals, infinite sums, roots and recurrences. They are too much work for the interpreter. */
class NumericsTest {
  private static final Engine ENGINE = Engines.BYTECODE;

  /** A backend of the first release: it has neither exits nor scans. */
  private static final Engine RELEASED =
      Lambdify.builder()
          .threads(1)
          .backend(
              new Backend() {
                @Override
                public String name() {
                  return "released";
                }

                @Override
                public CompiledKernel compile(Kernel kernel, Settings settings) {
                  assertThat(kernel.instructions())
                      .noneMatch(
                          step ->
                              step.operation() == Operation.LOOP && step.loop().exit().isPresent());
                  return new BytecodeBackend().compile(kernel, settings);
                }
              })
          .build();

  private static double[] numbers(String text) {
    return Stream.of(text.split(" "))
        .mapToDouble(word -> word.equals("nan") ? Double.NaN : Double.parseDouble(word))
        .toArray();
  }

  /** From tools/numerics_cases.py. */
  @ParameterizedTest
  @CsvFileSource(resources = "/numerics-cases.txt", delimiter = '|')
  void aResultIsRightOrAHardOneIsNan(String kind, String text, String points, String values) {
    double[] actual = ENGINE.compile(text).apply(NdArray.wrap(numbers(points))).toDoubleArray();
    double[] expected = numbers(values);
    for (int i = 0; i < expected.length; i++) {
      if (kind.equals("ordinary") || !Double.isNaN(actual[i])) {
        double allowed =
            Math.abs(expected[i]) < 1e-11 && text.matches(".*(sin|cos|factorial|nsolve).*")
                ? 1e-14
                : 0;
        assertThat(Math.abs(actual[i] - expected[i]))
            .as("%s, not %s", actual[i], expected[i])
            .isLessThanOrEqualTo(allowed + 1e-10 * Math.abs(expected[i]));
      }
    }
  }

  /** Each has a twin without the construct, and runs with named sizes, in a batch, and unrolled. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      scan(s + a*p[k], (s, 0), (k, 0, n - 1)) | a*cumsum(p)
      scan(s*p + a, (s, 1), (k, 1, 2)) | [p + a, (p + a)*p + a]
      scan([s[1], p[k]], (s, [0, 0]), (k, 1, n - 1))[-1] | p[-2:]
      im(scan(s*I + p[k], (s, 0), (k, 0, 2))) | [0, p[0], p[1]]
      where(a > 9, scan(s + p[k + 9], (s, 0), (k, 0, n - 1)), p) | p
      jacobian(scan(s*p[k], (s, a), (k, 0, n - 1)), p) | jacobian(a*cumprod(p), p)
      q = exp(a*p); grad(fold(s + q[k]*q[n - 1 - k], (s, sum(q)), (k, 0, n - 1)), [a]) | q = exp(a*p); grad(sum(q*q[::-1] + q), [a])
      fold(roll(s, 1)*a, (s, p), (k, 1, 3)) | roll(p, 3)*a**3
      fold(inv(s), (s, [[p[0], a], [0, 2]]), (k, 1, 2)) | [[p[0], a], [0, 2]]
      Integral(cumsum(p**t), (t, 0, a)) | cumsum((p**a - 1)/log(p))
      grad(Integral(sum(exp(-p*t)), (t, 0, oo)), p) | -1/p**2
      grad(sum(Integral(Heaviside(t - p)*t, (t, 0, 9))), p) | -p
      Integral(Sum(p[k]*t**k, (k, 0, n - 1)), (t, 0, 1)) | Sum(p[k]/(k + 1), (k, 0, n - 1))
      nsolve(grad(sum((p - u)**2) + (v - u)**2, [u, v]), [u, v], [0, 0]) | [mean(p), mean(p)]
      """)
  void arraysInABodyGiveWhatWholeArraysDo(String text, String twin) {
    NdArray p = NdArray.wrap(new double[] {0.5, 1.25, 2, 0.75, 3, 1.5, 0.25, 2.5}).reshape(2, 4);
    double[] expected =
        ENGINE
            .compile("inputs p: f64[n], a\n" + twin)
            .apply(p, NdArray.scalar(0.7))
            .toDoubleArray();
    String named = "inputs p: f64[n], a\n" + text;
    for (Formula formula :
        List.of(
            ENGINE.compile(named),
            RELEASED.compile(named),
            ENGINE.compile(named.replaceAll("\\bn\\b", "4")))) {
      assertThat(formula.apply(p, NdArray.scalar(0.7)).toDoubleArray())
          .containsExactly(expected, within(1e-9));
    }
  }

  @Test
  void manyShortScansAdvanceTogether() {
    double[] rates = IntStream.range(0, 600).mapToDouble(i -> i / 8.0).toArray();
    NdArray powers = ENGINE.compile("scan(s*x + k, (s, 0), (k, 1, 3))").apply(NdArray.wrap(rates));
    assertThat(powers.select(1, 2).toDoubleArray())
        .containsExactly(Arrays.stream(rates).map(x -> (x + 2) * x + 3).toArray());
  }

  @Test
  void aStateThatIsReducedMakesItsStartAWholeArray() {
    Formula centred = ENGINE.compile("fold(s - mean(s), (s, x), (k, 1, 2))");
    assertThat(centred.apply(NdArray.wrap(new double[] {1, 2, 6})).toDoubleArray())
        .containsExactly(-2, -1, 3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Integral(Abs(t - x)/sqrt(t), (t, 0, y))",
        "Sum(x/(k + y)**2, (k, 0, oo))",
        "nsolve(u*u*u - x, u, (0, y))",
        "nsolve([u*v - x, u - y], [u, v], [1, 1])[1]",
        "sum(scan(s*x + y, (s, 1), (k, 1, 3)))"
      })
  void everyWayOfRunningGivesTheSameBits(String body) {
    Formula formula = ENGINE.compile("inputs x, y; " + body);
    double expected =
        formula.apply(NdArray.wrap(new double[] {0.3}), NdArray.scalar(2)).toDoubleArray()[0];
    assertThat(expected).isFinite();
    for (Formula same :
        List.of(
            Engines.UNTIERED.compile(formula.toString()),
            Engines.INTERPRETER.load(formula.toBytes()),
            RELEASED.compile(formula.toString()))) {
      assertThat(same.as(DoubleBinaryOperator.class).applyAsDouble(0.3, 2)).isEqualTo(expected);
    }
  }

  @Test
  void settingsBoundTheWork() {
    String text = "Integral(cos(x*t), (t, 0, 1))";
    try (Engine few =
            Lambdify.builder().backend("bytecode").set("limit.evaluations", "1000").build();
        Engine rough = Lambdify.builder().backend("bytecode").set("numerics.digits", "4").build();
        Engine hurried =
            Lambdify.builder().backend("bytecode").deadline(Duration.ofMillis(50)).build()) {
      assertThat(few.compile(text).applyAsDouble(450)).isNaN();
      assertThat(rough.compile("Integral(Abs(t - x)**-0.4, (t, 1, 2))").applyAsDouble(1.3))
          .isCloseTo((Math.pow(0.3, 0.6) + Math.pow(0.7, 0.6)) / 0.6, within(2e-4));
      Formula nested =
          hurried.compile(
              "Integral(cos(x*u)*cos(x*v)*cos(x*(u + w)), (u, 0, 1), (v, 0, 1), (w, 0, 1))");
      assertThatThrownBy(() -> nested.applyAsDouble(500)).hasMessageContaining("deadline");
    }
  }

  @Test
  void theNewNamesYieldToHelpersAndFunctions() {
    assertThat(
            ENGINE
                .compile("nsolve(a, b, c) = a + b*c; fold = 2; nsolve(x, x, fold)")
                .applyAsDouble(1))
        .isEqualTo(3);
    try (Engine engine = Lambdify.builder().function("integrate", x -> 2 * x).build()) {
      assertThat(engine.compile("integrate(x)").applyAsDouble(4)).isEqualTo(8);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Integral(t*x, (t, 0, oo)) | \\int_{0}^{\\infty}
      nsolve(u*u - x, u, (0, 2)) | \\operatorname*{root}_{u \\in \\left[0, 2\\right]}
      scan(s*x, (s, 1), (k, 1, 3)) | \\operatorname*{scan}_{k = 1}^{3} \\left(s \\mapsto
      """)
  void theyHaveLatex(String text, String start) {
    assertThat(ENGINE.compile(text).toLatex()).startsWith(start);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Integral(x, x) | write Integral(f, (t, from, to))
      Integral(t, (t, 0, I*x)) | must be real
      Integral(DiracDelta(t - x), (t, 0, 1)) | no quadrature can see
      diff(Integral(Sum(Heaviside(t - k*x), (k, 1, 3)), (t, 0, 1)), x) | split it at the steps
      nsolve(u > x, u, 1) | an equation
      nsolve(u - I*x, u, 1) | a complex start
      nsolve(u - x, u, (1, 2, 3)) | two ends
      nsolve([u - x], [u, v], [1, 1]) | for each of its 2 unknowns
      fold(s, (s, x), (s, 1, 2)) | bound twice
      fold([s, s], (s, x), (k, 1, 2)) | grows at each step
      scan(s, (s, 1), (k, 1, x)) | must follow from numbers
      Product(x, (k, 1, oo)) | finite integers
      """)
  void aMistakeIsNamed(String text, String message) {
    assertThatThrownBy(() -> ENGINE.compile(text).applyAsDouble(1))
        .isInstanceOf(FormulaException.class)
        .hasMessageContaining(message);
  }
}
