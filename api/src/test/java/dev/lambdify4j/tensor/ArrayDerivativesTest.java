package dev.lambdify4j.tensor;

import static dev.lambdify4j.tensor.Fixtures.ENGINE;
import static dev.lambdify4j.tensor.Fixtures.bothWays;
import static dev.lambdify4j.tensor.Fixtures.numbers;
import static dev.lambdify4j.tensor.Fixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.NdArray;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArrayDerivativesTest {
  /** p is [0, 2, 3], A is [[2, 1], [1, 1]] and x is 2. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          grad(dot(p, p), p)                          | 0 4 6
          grad(prod(p), p)                            | 6 0 0
          hessian(prod(p), p)                         | 0 3 2 3 0 0 2 0 0
          hessian((sum(p) - 5)**2, p)                 | 2 2 2 2 2 2 2 2 2
          grad(max(p) + p[1] + sum(p[[1, 1]]), p)     | 0 3 1
          grad(Max(p, 2, p)[1] + Max(p[1], x, 2), p)  | 0 1 0
          grad(sum((p[1:] - p[:-1])**2), p)           | -4 2 2
          grad(Sum(k*p[k]**2, (k, 0, 2)), p)          | 0 4 12
          grad(sqrt(2*p)[1], p)                       | 0 0.5 0
          grad(sum(where(p > 0, log(p), 0)), p)       | 0 0.5 0.3333333333333333
          grad(dot(log(p), p) if x < 0 else p[0], p)  | 1 0 0
          grad(p[7] if x < 0 else p[0], p)            | 1 0 0
          grad(abs(sum(p*[1, I, 0]))**2, p)           | 0 4 0
          jacobian(p[1:]*p[1], p)                     | 0 4 0 0 3 2
          jacobian(1/p, p)[1]                         | 0 -0.25 0
          diff(p*x**3, x, 2)                          | 0 24 36
          grad(sum(p)*x**2, [x])                      | 20
          grad(det(A), A)                             | 1 -1 -1 2
          grad(solve(A, [1, 0])[0], A)                | -1 1 1 -1
          diff(inv(A*x), x)                           | -0.25 0.25 0.25 -0.5
          grad(trace(A @ A), A)                       | 4 2 2 2
          Sum(grad(sum(p**k), p), (k, 1, 2))          | 1 5 7
          """)
  void equalsTheDerivativeByHand(String expression, String entries) {
    for (Formula formula : bothWays("inputs p: f64[n:3], A: f64[m:2, m:2], x\n" + expression)) {
      NdArray result =
          formula.apply(vector(0, 2, 3), vector(2, 1, 1, 1).reshape(2, 2), NdArray.scalar(2));
      assertThat(result.toDoubleArray()).containsExactly(numbers(entries), within(1e-14));
    }
  }

  /** p is [0, 2, 3], x is 2 and y is 5. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          diff(Piecewise((x**2, x < 1)), x, 4)                           | NaN
          diff(Piecewise((x**2, x < 3)), x, 2)                           | 2
          diff(Piecewise((1, x < 1), (2, y < 1)), x)                     | NaN
          diff(where(x > 1, nan, x), x)                                  | NaN
          grad(Piecewise((x, x < 1)) + y, [x, y])                        | NaN 1
          grad(Piecewise((x, x < 1), (y, y < 1)), [x, y])                | NaN NaN
          hessian(Piecewise((x + y, p[0] > 1)), [x, y])                  | NaN NaN NaN NaN
          grad(y if y > 0 else Piecewise((x*y, x < 1)), [x, y])          | 0 1
          diff(Sum(Piecewise((k*x, k < 3)), (k, 1, 3)), x)               | NaN
          grad(Product(Piecewise((k*x, k < 3)), (k, 1, 2)), [x, y])      | 8 0
          f(u) = diff(Piecewise((u*u, u < 3)), u); Sum(f(k*x), (k, 1, 2)) | NaN
          u = Piecewise((x, x < 3)); diff(diff(u*u*y, y), u)             | 4
          diff(Piecewise((p*x, p < 3)), x)                               | 0 2 NaN
          grad(sum(Piecewise((p**2, p < 3))), p)                         | 0 4 NaN
          grad(Piecewise((p**2, p < 3))[1], p)                           | 0 4 0
          grad(sum(Piecewise((p[1:]**2, p[1:] < 3))), p)                 | 0 4 NaN
          jacobian(Piecewise((p**2, p < 3)), p)                          | 0 0 0 0 4 0 0 0 NaN
          hessian(sum(Piecewise((p**2, p < 3))), p)                      | 2 0 0 0 2 0 0 0 NaN
          grad(Piecewise((p[0]*x, p[-1] < 1)), p)                        | NaN 0 NaN
          grad(Piecewise((p[7], x < 1)), p)                              | NaN NaN NaN
          grad(Piecewise((sum(p), x < 1)), p)                            | NaN NaN NaN
          grad(Piecewise((Sum(p[k], (k, 0, 7)), x < 1)), p)              | NaN NaN NaN
          grad(Piecewise((sum([x, 1]*p[1:]), y < 1)), [x, y])            | NaN NaN
          grad(Piecewise((x, x < 1)) + sum(p), p)                        | 1 1 1
          grad(Max(sqrt(p - 1)), p)                                      | NaN NaN NaN
          """)
  void isNanJustWhereThereIsNoValue(String expression, String entries) {
    for (Formula formula : bothWays("inputs p: f64[n:3], x, y\n" + expression)) {
      NdArray result = formula.apply(vector(0, 2, 3), NdArray.scalar(2), NdArray.scalar(5));
      assertThat(Arrays.stream(result.toDoubleArray()).map(entry -> entry + 0.0).toArray())
          .containsExactly(numbers(entries));
    }
  }

  @Test
  void theDeterminantIsDifferentiatedWhereItIsZero() {
    for (Formula formula : bothWays("inputs A: f64[n:3, n:3]\ngrad(det(A), A)")) {
      assertThat(formula.apply(vector(0, 1, 2, 0, 3, 4, 0, 5, 7).reshape(3, 3)).toDoubleArray())
          .containsExactly(new double[] {1, 0, 0, 3, 0, 0, -2, 0, 0}, within(1e-14));
    }
  }

  /** Anything that cost n times the function would need an array of n times n elements. */
  @Test
  void aGradientNeedsNoArrayLongerThanItself() {
    int count = 20_000;
    double[] point = new double[count];
    Arrays.fill(point, 2);
    try (Engine engine =
        Lambdify.builder().backend("interpreter").set("limit.elements", "" + count).build()) {
      double[] gradient =
          engine
              .compile(
                  "inputs p: f64[n]\ngrad(Sum(100*(p[i+1] - p[i]**2)**2 + (1 - p[i])**2, (i, 0, n - 2)), p)")
              .apply(vector(point))
              .toDoubleArray();
      assertThat(gradient).startsWith(1602, 1202).endsWith(1202, -400);
    }
  }

  @Test
  void aBoundVectorIsStillDifferentiatedBy() {
    Formula formula = ENGINE.compile("inputs p: f64[2], w: f64[n]\ngrad(sum(w)*p[0]**2*p[1], p)");
    assertThat(formula.bind("p", vector(3, 3)).apply(vector(1, 1)).toDoubleArray())
        .containsExactly(36, 18);
  }
}
