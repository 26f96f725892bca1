package dev.lambdify4j.special;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lambdify4j.Formula;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.FormulaException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What bessel-functions.md says besides the values, which {@link SpecialAccuracyTest} checks. */
class BesselFunctionsTest {
  private static double at(String formula, double x) {
    return Lambdify.compile(formula, List.of("x")).applyAsDouble(x);
  }

  /** The values are SciPy's and SymPy's, at 0.75. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          special.jn(2, x)                                        | 0.06707399729965055
          special.yn(2, x)                                        | -2.6297460326656554
          kn(2, x)                                                | 3.1427970006821715
          jve(1.5, x)                                             | 0.163223239356638
          spherical_yn(2, x)                                      | -7.862942406950969
          j0(x) + 2*j1(x) + 3*y0(x) + 5*y1(x)                     | -4.0367615824873715
          np.i0(x) + 2*i1(x) + 3*k0(x) + 5*k1(x)                  | 8.52928130236594
          i0e(x) + 2*i1e(x) + 3*k0e(x) + 5*k1e(x)                 | 14.850059120774702
          re(hankel1e(1, x)) + 3*im(hankel2e(1, x))               | 2.5400360706471226
          airy(x)[1] + 2*airy(x)[2]                               | 1.8206866091620562
          sici(-x)[1] + 2*shichi(-x)[0]                           | -1.3955100279321215
          fresnel(x)[0]                                           | 0.20887711123338357
          expn(3, x) + 2*expi(x) + 3*exp1(x)                      | 3.5904547434600445
          ellipkinc(2, x) + 2*ellipeinc(2, x) + 3*ellipe(x)       | 9.47260389456008
          hyp0f1(2, x) + 2*hyp1f1(1, 3, x) + 3*hyp2f1(1, 2, 4, x) | 9.247555391040013
          lpmv(1, 3, x)                                           | -1.798284094239214
          im(sph_harm(1, 3, 2, x))                                | -0.33589022647990785
          eval_genlaguerre(3, 2, x)                               | 3.8359375
          eval_hermitenorm(3, x)                                  | -1.828125
          eval_jacobi(3, 1, 2, x)                                 | 0.3359375
          jn(2, x)                                                | 0.036016646141108236
          yn(2, x)                                                | -7.862942406950969
          im(Ynm_c(3, -1, x, 2))                                  | 0.3358902264799078
          re(Ynm(3, 1, -x, 0))                                    | -0.36939533377157585
          assoc_legendre(3, -2, x)                                | 0.041015625
          chebyshevu(-4, x)                                       | -1.25
          """)
  void otherLibrariesNamesMeanWhatTheyMeanThere(String formula, double expected) {
    assertThat(at(formula, 0.75)).isCloseTo(expected, withinPercentage(1e-11));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          besselj(2, x)               | -diff(f, x)/x - (1 - 4/x**2)*f
          besselk(0.3, x)             | -diff(f, x)/x + (1 + 0.09/x**2)*f
          yn(1, x)                    | -2*diff(f, x)/x - (1 - 2/x**2)*f
          airybi(x)                   | x*f
          Shi(x)                      | (cosh(x) - diff(f, x))/x
          fresnelc(x)                 | (-pi*x*sin(pi*x**2/2))
          elliptic_k(x)               | (f/4 - (1 - 2*x)*diff(f, x))/(x*(1 - x))
          hyper((0.3,), (1.7,), x)    | (0.3*f - (1.7 - x)*diff(f, x))/x
          chebyshevt(5, x)            | (x*diff(f, x) - 25*f)/(1 - x**2)
          assoc_legendre(4, -3, x)    | (2*x*diff(f, x) - (20 - 9/(1 - x**2))*f)/(1 - x**2)
          re(Ynm(3, 2, x, 0.5))       | -diff(f, x)/tan(x) - (12 - 4/sin(x)**2)*f
          """)
  void secondDerivativesObeyTheDifferentialEquations(String function, String second) {
    for (double x : new double[] {0.05, 0.75}) {
      assertThat(at("diff(" + function + ", x, 2)", x))
          .isCloseTo(at("f = " + function + "\n" + second, x), withinPercentage(1e-9));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          diff(besselj(1, x), x)           | 0.5
          diff(jn(1, x), x)                | 0.3333333333333333
          diff(Shi(x), x, 3)               | 0.3333333333333333
          diff(elliptic_k(x), x)/pi        | 0.125
          diff(legendre(2, x), x, 4) + 1   | 1
          diff(hyp2f1(-1, 2, -1, x), x, 2) + 1 | 1
          """)
  void derivativesHoldAtZero(String formula, double expected) {
    assertThat(at(formula, 0)).isCloseTo(expected, withinPercentage(1e-13));
  }

  @Test
  void singlePrecisionIsRoundedOnce() {
    for (String text :
        List.of("besselj(0, x)", "besselk(2.5, x)", "legendre(7, x)", "hyp1f1(1, 2, x)")) {
      NdArray result =
          Lambdify.compile("inputs x: f32\n" + text).apply(NdArray.wrap(new float[] {0.75f}));
      assertThat(result.type()).isEqualTo(ElementType.F32);
      assertThat(result.getDouble(0)).isEqualTo((float) at(text, 0.75));
    }
  }

  @Test
  void anOrderMayBeTheIndexOfASeries() {
    assertThat(at("Sum(besselj(k, x)**2, (k, -40, 40))", 7)).isCloseTo(1, withinPercentage(1e-12));
    assertThat(at("diff(Sum(legendre(k, x)/2**k, (k, 0, 90)), x)", 0.25))
        .isCloseTo(0.5, withinPercentage(1e-12));
    assertThat(at("Sum(Abs(Ynm(70, m, x, 1))**2, (m, -70, 70))*4*pi", 0.4))
        .isCloseTo(141, withinPercentage(1e-11));
  }

  @Test
  void highDerivativesShareTheirCalls() {
    assertThat(at("diff(besselj(0, x), x, 12)", 0.3))
        .isCloseTo(0.216225758923868, withinPercentage(1e-10));
  }

  @Test
  void aSeriesIsPrintedWithItsTuples() {
    Formula formula = Lambdify.compile("diff(hyp1f1(a, 2, x), x) + hyper([], [], x)");
    assertThat(formula.toString()).contains("hyper((a,), (2,), x)", "hyper((), (), x)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          diff(besselj(x, 2), x)               | 'besselj' with respect to its order
          diff(hermite(x, 2), x)               | 'hermite' with respect to its degree
          diff(hyper((x,), (2,), 1), x)        | 'hyper' with respect to its parameters
          diff(elliptic_f(1, x), x, 2)         | after a derivative in its parameter
          hankel1(0, I*x)                      | 'hankel1' does not take a complex value
          hyper((1,1,1,1,1,1,1,1), (2,2,2,2,2,2,2,2,2), x) | at most 16 parameters
          """)
  void whatIsMissingIsRefused(String formula, String reason) {
    assertThatThrownBy(() -> at(formula, 1))
        .isInstanceOf(FormulaException.class)
        .hasMessageContaining(reason);
  }
}
