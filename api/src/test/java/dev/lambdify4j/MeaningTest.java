package dev.lambdify4j;

import static dev.lambdify4j.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Text that could be mistaken for other text. The expected values are worked out by hand. */
class MeaningTest {
  private static final Engine ENGINE = Lambdify.builder().backend("interpreter").build();

  private static void assertGives(Formula formula, String expected, NdArray... arguments) {
    for (Formula copy :
        List.of(formula, ENGINE.compile(formula.toString()), ENGINE.load(formula.toBytes()))) {
      assertThat(copy.apply(arguments).toString().replace(".0", ""))
          .as(formula.toString())
          .isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
      f(u, v) = grad(u*v, [u, v]); f(x, x) => [3, 3]
      f(u, v) = grad(u*u, (u, v)); f(x, x) => [6, 0]
      f(u, v) = hessian(u*v*v, Matrix([u, v])); f(x, x) => [[0, 6], [6, 6]]
      f(u, v) = jacobian([u*v, u*x], [u, v]); f(x, x) => [[3, 3], [3, 0]]
      f(u, v) = grad(u @ v, u); f([x, 2*x], [x, 2*x]) => [3, 6]
      f(u, v) = grad(u @ v, u); f([x], [x]) => [3]
      f(u) = grad(u*u, [u]); f(2*x) + f(1) => [14]
      u = x; diff(u*x, u) => 3
      u = x; diff(u*x, x) => 6
      u = x; v = u; diff(u*v*x, u) + 10*diff(u*v*x, v) => 108
      u = x; v = x; grad(u*v*v, [u, v]) => [9, 18]
      u = x; grad(u*x, [u, x]) => [3, 6]
          u = x; jacobian([u*x], [u, x]) => [[3, 6]]
          u = x; v = x; both = [u, v]; grad(u*v*v, both) => [9, 18]
      u = [x, x]; grad(u[0]*x, u) => [3, 0]
      q = Matrix([x]); jacobian(q + Matrix([x**2]), q) => [[7]]
      laplace(f, v) = trace(hessian(f, v)); laplace(x**3, [x]) => 18
      slope(f, u) = grad(f, [u]); slope(x**3, x) => [27]
      slope(f, v) = grad(2*f, v); slope(x**3, [x]) => [54]
      f(u) = diff(u*x, u); Sum(f(k*x), (k, 1, 2)) => 6
      """)
  void aVariableOfDifferentiationIsItselfAlone(String text, String expected) {
    assertGives(ENGINE.compile(text), expected, NdArray.scalar(3));
    // A named size has the formula staged.
    assertGives(
        ENGINE.compile("inputs x, unused: f64[n] = [0]; " + text), expected, NdArray.scalar(3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
      inputs x, y; u = 2*x; diff(u*y, u) => u = 2*x; diff(u*u, u) => 12
      inputs x, y; grad(x*y, Matrix([x])) => x**2 => [9]
      inputs x, y; f(u) = grad(u*y, [u]); f(x) => f(u) = diff(u*u, u); f(x) => [6]
      """)
  void substitutedVariablesStayApart(String outer, String inner, String expected) {
    assertGives(
        ENGINE.compile(outer).substitute("y", ENGINE.compile(inner)), expected, NdArray.scalar(3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
      I + A => [[2, 2], [3, 6]]
      A - I => [[0, 2], [3, 4]]
      (I - A*A)*A => [[-42, -72], [-108, -186]]
      -I + 3*I + A => [[3, 2], [3, 7]]
      A + A + I*(1 + 1)/4 => [[2.5, 4], [6, 10.5]]
      A - (A[0, 0] - 2)*I => [[2, 2], [3, 6]]
      im(I*A + I) => [[1, 2], [3, 5]]
      im(I*I + A) => [[1, 0], [0, 1]]
      im(1j + A) + im(A + sp.I) => [[2, 2], [2, 2]]
      im(I + array(A)) => [[1, 1], [1, 1]]
      im(I + A[0, :]) => [[1, 1]]
      im(A + 2/I) => [[-2, -2], [-2, -2]]
      f(I) = I + A; f(1) => [[2, 3], [4, 6]]
      """)
  void besideASquareMatrixIIsTheIdentity(String text, String expected) {
    NdArray matrix = NdArray.copyOf(new double[][] {{1, 2}, {3, 5}});
    for (String size : List.of("2", "n")) {
      assertGives(
          ENGINE.compile("inputs A: Matrix[%s, %1$s]; %s".formatted(size, text)), expected, matrix);
    }
  }

  @Test
  void theIdentityPrintsAsItWasWritten() {
    Formula formula =
        ENGINE.compile("inputs K: Matrix[n, m], H: Matrix[m, n]; (I - K*H)*(K*H + 2*I)");
    assertThat(formula.toString()).endsWith("(I - K*H)*(K*H + 2*I)");
    assertThat(formula.toLatex()).startsWith("\\left(I - K \\, H\\right)");
  }

  @Test
  void aPercentageIsNoRemainder() {
    for (String text : List.of("200*15% + 7", "15%+7", "15% - 7", "1.5% −7")) {
      assertRefused(() -> ENGINE.compile(text), ErrorKind.SYNTAX, "'%'", "percentage");
    }
    assertThat(ENGINE.compile("7%-3 + 7 % -3 + (7)% +4 + 7% 4").applyAsDouble()).isEqualTo(2);
  }

  @Test
  void mathRoundIsJavas() {
    Formula wide = ENGINE.compile("Math.round(x)");
    Formula single = ENGINE.compile("inputs x: f32; Math.round(x)");
    double[] values = {
      2.5,
      -1.5,
      -0.5,
      -0.2,
      0.49999999999999994,
      0x1p52 + 1,
      -1e-300,
      1e30,
      -1e30,
      Double.NaN,
      Double.POSITIVE_INFINITY
    };
    for (double value : values) {
      assertThat((Double) wide.applyAsDouble(value)).isEqualTo(Double.valueOf(Math.round(value)));
      assertThat((float) single.applyAsDouble(value)).isEqualTo((float) Math.round((float) value));
    }
    assertGives(wide, "3", NdArray.scalar(2.5));
    assertGives(ENGINE.compile("math.round(x) + round(x)"), "4", NdArray.scalar(2.5));
  }

  @Test
  void aNewFunctionYieldsToTheUsersNames() {
    Engine own =
        Lambdify.builder().function("amax", (a, b) -> a - b).function("amin", a -> -a).build();
    Formula users = own.compile("amax(x, 1) + np.amax(x, 2) + amin(x)");
    assertThat(users.apply(NdArray.wrap(new double[] {5, 6}))).hasToString("[2.0, 3.0]");
    assertThat(ENGINE.compile(users).applyAsDouble(5)).isEqualTo(2);
    assertRefused(() -> ENGINE.load(users.toBytes()), ErrorKind.TYPE, "'amax'", "lacks");
    assertThat(ENGINE.compile("amax(u) = 2*u; amax(x)").applyAsDouble(5)).isEqualTo(10);
    assertThat(ENGINE.compile("2*amax(t)", List.of("amax(t)")).applyAsDouble(5)).isEqualTo(10);
    assertThat(ENGINE.freeNames("amax(t)", List.of("amax(t)"))).containsExactly("amax(t)");
    assertRefused(
        () -> Lambdify.builder().function("max", a -> a).build(), ErrorKind.ARGUMENT, "'max'");
  }

  @Test
  void aNullArgumentIsNamed() {
    Formula formula = ENGINE.compile("2*x");
    assertRefused(() -> formula.apply((NdArray) null), ErrorKind.ARGUMENT, "'x'", "null");
    assertRefused(
        () -> formula.call().with("x", (double[]) null), ErrorKind.ARGUMENT, "'x'", "null");
    assertRefused(
        () -> formula.call().into("result", (NdArray) null),
        ErrorKind.ARGUMENT,
        "'result'",
        "null");
    assertRefused(() -> formula.bind("x", null), ErrorKind.ARGUMENT, "'x'", "null");
  }

  @Test
  void anEmptyArrayCanBeBound() {
    assertGives(
        ENGINE.compile("inputs p: f64[n]; sum(p) + n + 1").bind("p", NdArray.wrap(new double[0])),
        "1");
    assertGives(
        ENGINE
            .compile("inputs P: i64[m, n]; sum(P, axis=0) + n")
            .bind("P", NdArray.zeros(ElementType.I64, 0, 2)),
        "[2, 2]");
    assertGives(
        ENGINE
            .compile("inputs P: Matrix[m, n]; P*P.T")
            .bind("P", NdArray.zeros(ElementType.F64, 1, 0)),
        "[[0]]");
  }

  @Test
  void aParameterAndASizeOfOneNamePrintApart() {
    NdArray three = NdArray.wrap(new double[] {1, 1, 1});
    Formula outer =
        ENGINE.compile("inputs p: f64[n], y; n*y + sum(p)").substitute("y", ENGINE.compile("2*n"));
    assertGives(outer, "33", three, NdArray.scalar(5));
    Formula inner =
        ENGINE
            .compile("inputs y, n; y + n")
            .substitute("y", ENGINE.compile("inputs p: f64[n]; 2*n"));
    assertGives(inner, "11", three, NdArray.scalar(5));
  }
}
