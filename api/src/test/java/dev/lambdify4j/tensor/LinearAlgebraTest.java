package dev.lambdify4j.tensor;

import static dev.lambdify4j.tensor.Fixtures.ENGINE;
import static dev.lambdify4j.tensor.Fixtures.bothWays;
import static dev.lambdify4j.tensor.Fixtures.random;
import static dev.lambdify4j.tensor.Fixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lambdify4j.Formula;
import dev.lambdify4j.NdArray;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinearAlgebraTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 5, 31, 32, 33, 70})
  void solutionsAndInversesLeaveNoResidual(int order) {
    Random random = new Random(order);
    for (String matrix : new String[] {"P", "P + I*Q"}) {
      String text =
          ("inputs P: f64[n:#, n:#], Q: f64[n:#, n:#], b: f64[n:#]\nA = %s\n"
                  + "norm(A @ solve(A, b) - b) + norm(inv(A)*1.0 @ A @ b - b) + abs(det(A @ Q)/det(A)/det(Q) - 1)")
              .formatted(matrix)
              .replace("#", Integer.toString(order));
      for (Formula formula : bothWays(text)) {
        NdArray residuals =
            formula.apply(
                random(random, 2, 1, order, order),
                random(random, order, order),
                random(random, 3, order));
        assertThat(residuals.toDoubleArray()).containsExactly(new double[6], within(1e-9));
      }
    }
  }

  @Test
  void aTinyLeadingEntryIsNotThePivot() {
    for (Formula formula : bothWays("inputs A: f64[n:2, n:2]\nsolve(A, [1, 2])")) {
      assertThat(formula.apply(vector(1e-20, 1, 1, 1).reshape(2, 2)).toDoubleArray())
          .containsExactly(1, 1);
    }
  }

  @Test
  void aSingularMatrixSpoilsNoOther() {
    NdArray matrices =
        vector(0, 1, 2, 0, 3, 4, 0, 5, 6, 0, 2, 0, 1, 0, 0, 0, 0, 4).reshape(2, 3, 3);
    for (Formula formula :
        bothWays("inputs A: f64[n:3, n:3]\nd = det(A); x = solve(A, [2, 2, 2])")) {
      var outputs = formula.call().with("A", matrices).evaluate();
      assertThat(outputs.get("d").toDoubleArray()).containsExactly(0, -8);
      assertThat(Double.isFinite(outputs.get("x").getDouble(0, 0))).isFalse();
      assertThat(outputs.get("x").select(0, 1).toDoubleArray()).containsExactly(2, 1, 0.5);
    }
  }

  @Test
  void aDeterminantInRangeDoesNotOverflowOnTheWay() {
    double[] entries = new double[16];
    entries[0] = 1e200;
    entries[5] = 1e200;
    entries[10] = 1e-200;
    entries[15] = -3e-200;
    Formula formula = ENGINE.compile("inputs A: f64[n, n]\ndet(A)");
    assertThat(formula.apply(vector(entries).reshape(4, 4)).getDouble())
        .isCloseTo(-3, within(1e-14));
  }

  @Test
  void theDeterminantOfNothingIsOne() {
    assertThat(
            ENGINE.compile("inputs A: f64[n, n]\ndet(A)").apply(vector().reshape(0, 0)).getDouble())
        .isEqualTo(1);
  }
}
