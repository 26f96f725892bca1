package dev.lambdify4j.tensor;

import static dev.lambdify4j.tensor.Fixtures.ENGINE;
import static dev.lambdify4j.tensor.Fixtures.bothWays;
import static dev.lambdify4j.tensor.Fixtures.random;
import static dev.lambdify4j.tensor.Fixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lambdify4j.Formula;
import dev.lambdify4j.NdArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares with the same derivatives of the determinant written out as a polynomial. */
class DeterminantDerivativesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 | A                     | hessian(# * #, A)
          2 | A                     | hessian(#, A)
          3 | A                     | grad(#, A)
          3 | A                     | hessian(#, A)
          3 | A                     | jacobian([#, # * #], A)
          3 | A*(1 + 2*I) + x*I*B   | re(hessian(#, A)) + 3*im(hessian(#, A))
          4 | A                     | grad(#, A)
          4 | A                     | hessian(#, A)
          6 | A                     | grad(#, A)
          4 | A                     | grad(sum(grad(#, A)*B), A)
          4 | A                     | grad(sum(grad(sum(grad(#, A)*B), A)*B.T), A)
          4 | A + x*B + x*x*B.T     | [diff(#, x), diff(#, x, 2), diff(#, x, 3), diff(#, x, 5)]
          4 | A + I*A.T + x*B       | re(diff(#, x, 3)*(1 + 3*I))
          4 | A + x*B               | grad(diff(#, x, 2), B)
          5 | A + x*B               | diff(#, x, 3)
          """)
  void areRightAtAndNearEveryRank(int order, String matrix, String derivative) {
    String head =
        "inputs A: f64[n:%d, n:%<d], B: f64[n:%<d, n:%<d], x\nM = %s\n".formatted(order, matrix);
    Random random = new Random(order);
    NdArray[] arguments = {
      ofEveryRank(random, order), random(random, order, order), NdArray.scalar(0)
    };
    String polynomial = byMinors(0, IntStream.range(0, order).boxed().toList());
    double[] expected =
        bothWays(head + derivative.replace("#", polynomial))
            .get(0)
            .apply(arguments)
            .toDoubleArray();
    for (Formula formula : bothWays(head + derivative.replace("#", "det(M)"))) {
      assertThat(formula.apply(arguments).toDoubleArray()).containsExactly(expected, within(1e-9));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "f64, 1e30, 1e-13",
    "f64, 1e-120, 1e-13",
    "f64, 1e140, 1e-13",
    "f32, 1e12, 1e-5",
    "f32, 1e-16, 1e-5"
  })
  void keepTheirDigitsWhenBadlyScaled(String type, double s, double tolerance) {
    NdArray matrices =
        vector(0, 0, 0, 0, s, 0, 0, 0, 1 / s, s, s, 0, s, 2 * s, 0, 0, 0, s).reshape(2, 3, 3);
    double[] cofactors = {
      1, 0, 0, 0, 0, 0, 0, 0, 0, 2 * s * s, -s * s, 0, -s * s, s * s, 0, 0, 0, s * s
    };
    String head = "inputs A: %s[n:3, n:3]\n".formatted(type);
    for (Formula formula : bothWays(head + "grad(det(A), A)")) {
      assertClose(formula.apply(matrices), cofactors, tolerance);
    }
    for (Formula formula :
        bothWays(head + "H = hessian(det(A), A)\n[H[0, 0, 1, 1], H[0, 0, 2, 2]]")) {
      assertClose(formula.apply(matrices), new double[] {1 / s, s, s, 2 * s}, tolerance);
    }
  }

  /** Similar matrices have one determinant, and so many terms are not summed one at a time. */
  @ParameterizedTest
  @ValueSource(strings = {"1", "1 + I"})
  void highDerivativesOfLargerMatricesAreRightAtEveryRank(String unit) {
    int order = 9;
    double[] eigenvalues = new double[order * order];
    Arrays.setAll(eigenvalues, i -> i % order < i / order ? 0 : 1 + i % order / 4.0);
    Formula error =
        ENGINE.compile(
            """
            inputs Q: f64[n, n], d: f64[n], x
            e = d*(%s) + x
            abs(diff(det((Q*e) @ inv(Q)), x, 5) - diff(prod(e), x, 5))"""
                .formatted(unit));
    NdArray errors =
        error.apply(
            random(new Random(1), order, order),
            vector(eigenvalues).reshape(order, order),
            NdArray.scalar(0));
    assertThat(errors.toDoubleArray()).containsExactly(new double[order], within(1e-5));
  }

  @Test
  void theGradientOfAnElevenByElevenDeterminantIsOneKernel() {
    Formula slope = ENGINE.compile("inputs A: f64[11, 11], x\ndiff(det(x*A), x)");
    double[] diagonal = IntStream.range(0, 121).mapToDouble(i -> i % 12 == 0 ? 1 : 0).toArray();
    assertThat(slope.explain()).doesNotContain("stage 1");
    assertThat(slope.apply(vector(diagonal).reshape(11, 11), vector(2, 0)).toDoubleArray())
        .containsExactly(11 * 1024, 0);
  }

  @Test
  void aThirdDerivativeIsNotLostBesideALargeEntry() {
    NdArray matrix = vector(1e30, 0, 0, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 3).reshape(4, 4);
    for (Formula formula :
        bothWays("inputs A: f64[n:4, n:4]\ngrad(hessian(det(A), A)[0, 0, 1, 1], A)[2, 2]")) {
      assertThat(formula.apply(matrix).getDouble()).isCloseTo(3, within(1e-14));
    }
  }

  @Test
  void theGradientOfALargeDeterminantIsItTimesTheTransposedInverse() {
    Formula error = ENGINE.compile("inputs A: f64[n, n]\nnorm(grad(det(A), A)/det(A) - inv(A).T)");
    assertThat(error.apply(random(new Random(1), 70, 70)).getDouble()).isLessThan(1e-9);
  }

  private static void assertClose(NdArray result, double[] expected, double tolerance) {
    double[] actual = result.toDoubleArray();
    for (int i = 0; i < expected.length; i++) {
      assertThat(actual[i]).isCloseTo(expected[i], within(tolerance * Math.abs(expected[i])));
    }
  }

  /** Returns a batch: for each rank, products of small integers, then with some noise added. */
  private static NdArray ofEveryRank(Random random, int order) {
    double[] noises = {0, 0, 1e-16, 1e-9, 1e-3};
    int size = order * order;
    double[] entries = new double[(order + 1) * noises.length * size];
    for (int matrix = 0; matrix < entries.length / size; matrix++) {
      int[] left = random.ints(size, -2, 3).toArray();
      int[] right = random.ints(size, -1, 2).toArray();
      for (int at = 0; at < size; at++) {
        double entry = 0;
        for (int k = 0; k < matrix / noises.length; k++) {
          entry += left[at / order * order + k] * right[k * order + at % order] / 4.0;
        }
        entries[matrix * size + at] =
            entry + noises[matrix % noises.length] * random.nextGaussian();
      }
    }
    return vector(entries).reshape(entries.length / size, order, order);
  }

  private static String byMinors(int row, List<Integer> columns) {
    StringBuilder sum = new StringBuilder(columns.isEmpty() ? "1" : "0");
    for (int i = 0; i < columns.size(); i++) {
      List<Integer> rest = new ArrayList<>(columns);
      int column = rest.remove(i);
      sum.append(
          "%sM[%d, %d]*%s".formatted(i % 2 == 0 ? "+" : "-", row, column, byMinors(row + 1, rest)));
    }
    return "(" + sum + ")";
  }
}
