package dev.lambdify4j.tensor;

import static dev.lambdify4j.tensor.Fixtures.bothWays;
import static dev.lambdify4j.tensor.Fixtures.integers;
import static dev.lambdify4j.tensor.Fixtures.numbers;
import static dev.lambdify4j.tensor.Fixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lambdify4j.Formula;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.core.ElementType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected values come from the triangle 3, 4, 5, scaled exactly by powers of 2. */
class NormTest {
  private static void check(String text, NdArray argument, double... expected) {
    for (Formula formula : bothWays(text)) {
      NdArray result = formula.apply(argument);
      double tolerance = result.type() == ElementType.F32 ? 1e-6 : 2e-15;
      double[] actual = result.toDoubleArray();
      assertThat(actual).as(text).hasSameSizeAs(expected);
      for (int i = 0; i < actual.length; i++) {
        double error = Double.isFinite(expected[i]) ? tolerance * Math.abs(expected[i]) : 0;
        assertThat(actual[i]).as(formula.toString()).isCloseTo(expected[i], within(error));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {-1074, -1000, -600, -520, -453, -452, 0, 509, 510, 700, 1021})
  void doublesOfAnyScale(int exponent) {
    double s = Math.scalb(1.0, exponent);
    NdArray p = vector(3 * s, -4 * s);
    String inputs = "inputs p: f64[n:2]\n";
    check(inputs + "norm(p)", p, 5 * s);
    check(inputs + "norm(abs(p) - 0*p[::-1])", p, 5 * s);
    check(inputs + "norm(p/norm(p))", p, 1);
    check(inputs + "Sum(norm(p[:]*(k - 1)), (k, 1, 2))", p, 5 * s);
    check(inputs + "norm(p) if p[0] > 0 else 1", p, 5 * s);
    check(inputs + "grad(norm(p), p)", p, 0.6, -0.8);
    check(inputs + "jacobian([norm(p), p[0]], p)", p, 0.6, -0.8, 1, 0);
    check(inputs + "grad(norm(p*I), p)", p, 0.6, -0.8);
    check("inputs z: c128[n:1]\nnorm(z)", NdArray.wrapComplex(p.toDoubleArray()), 5 * s);
    if (Math.abs(exponent) <= 700) {
      check(inputs + "grad(norm(p)*norm(p), p)", p, 6 * s, -8 * s);
      check(inputs + "hessian(norm(p), p)", p, 0.128 / s, 0.096 / s, 0.096 / s, 0.072 / s);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {-149, -100, -70, -48, -47, 0, 61, 62, 125})
  void floatsOfAnyScale(int exponent) {
    float s = Math.scalb(1f, exponent);
    NdArray p = NdArray.wrap(new float[] {3 * s, 4 * s});
    check("inputs p: f32[n:2]\nnorm(p)", p, 5 * s);
    check("inputs p: f32[n:2]\ngrad(norm(p), p)", p, 0.6, 0.8);
  }

  @ParameterizedTest
  @CsvSource({
    "3e200 4e200 3e-200 4e-200 3 4 0 0, 5e200 5e-200 5 0",
    "1e300 1e-300 1.5e308 1.5e308, 1e300 Infinity",
    "-Infinity 1 NaN 1e300 Infinity NaN, Infinity NaN NaN"
  })
  void eachRowOfABatchHasItsOwnScale(String rows, String norms) {
    double[] expected = numbers(norms);
    NdArray batch = vector(numbers(rows));
    check("inputs p: f64[n:2]\nnorm(p)", batch.reshape(expected.length, 2), expected);
    check("inputs A: f64[m:1, n:2]\nnorm(A.T)", batch.reshape(expected.length, 1, 2), expected);
  }

  @Test
  void integersScalarsAndEmptyArrays() {
    check("inputs p: i64[n:2]\nnorm(p)", integers(3L << 60, 4L << 60), 5 * 0x1p60);
    check("inputs p: f64[n:2]\nnorm(p[0])", vector(-1e300, 1), 1e300);
    check("inputs p: f64[n:0]\nnorm(p)", vector(), 0);
  }

  @Test
  void derivativesAtZero() {
    check("inputs p: f64[n:2]\ngrad(norm(p), p)", vector(0, 0), 0, 0);
    check("inputs p: f64[n:2]\njacobian([norm(p), p[0]], p)", vector(0, 0), 0, 0, 1, 0);
    check("inputs p: f64[n:2]\nhessian(norm(p)**2, p)", vector(0, 0), 2, 0, 0, 2);
  }

  @Test
  void tiedExtremesShareAGradientEqually() {
    double third = 1.0 / 3;
    check("inputs p: f64[n:3]\ngrad(Max(p), p)", vector(1, 1, 1), third, third, third);
    check("inputs p: f64[n:4]\ngrad(Min(p), p)", vector(1, 1, 2, 1), third, third, 0, third);
    check("inputs p: f64[n:1]\ngrad(Max(p), p)", vector(5), 1);
  }
}
