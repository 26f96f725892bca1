package dev.lambdify4j.tensor;

import static dev.lambdify4j.tensor.Fixtures.bothWays;
import static dev.lambdify4j.tensor.Fixtures.integers;
import static dev.lambdify4j.tensor.Fixtures.numbers;
import static dev.lambdify4j.tensor.Fixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.NdArray;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArrayLazinessTest {
  /** A is [[1, 2], [3, 4]], and picks is [1, 9]. The function f is the identity. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sum(f(A)) if A[0, 0] > 1 else -1                 | -1      |
          det(f(A)) + max(f(A)) if A[0, 0] > 1 else -1     | -1      |
          A[0, 0] > 1 and sum(f(A) @ A) > 0                | 0       |
          where(A > 2, f(A), 0)                            | 0 0 3 4 | 3 4
          where(A > 2, f(A).T, 0)                          | 0 0 2 4 | 2 4
          where(picks > 1, sum(f(A), axis=1), 0)           | 0 7     | 3 4
          where(picks < 2, f(A) @ [1, 1], 0)               | 3 0     | 1 2
          where(picks < 2, f(A[0])[picks], 0)              | 2 0     | 2
          where(picks < 2, sum(A[picks], axis=1), 0)       | 7 0     |
          where(picks < 2, [f(A[0, 1]), A[9, 9]], 0)       | 2 0     | 2
          sum(where(picks < 2, 10 // (9 - picks), 0))      | 1       |
          Sum(sum(f(A[k])), (k, 1, picks[0]))              | 7       | 3 4
          Sum(sum(f(A)), (k, 2, picks[0]))                 | 0       |
          Sum(norm(A*k), (k, 0, 10**15)) if A[0, 0] > 1 else 5 | 5   |
          max(A[2:]) if A[0, 0] > 1 else 5                 | 5       |
          """)
  void anUntakenBranchRaisesNothingAndCallsNothing(
      String expression, String entries, String arguments) {
    Set<Double> seen = ConcurrentHashMap.newKeySet();
    Engine.Builder builder =
        Lambdify.builder()
            .backend("interpreter")
            .function(
                "f",
                x -> {
                  seen.add(x);
                  return x;
                });
    try (Engine engine = builder.build()) {
      for (Formula formula :
          bothWays(engine, "inputs A: f64[n:2, n:2], picks: i64[n:2]\n" + expression)) {
        seen.clear();
        NdArray result = formula.apply(vector(1, 2, 3, 4).reshape(2, 2), integers(1, 9));
        assertThat(result.toDoubleArray()).containsExactly(numbers(entries));
        assertThat(seen)
            .containsExactlyInAnyOrderElementsOf(
                DoubleStream.of(numbers(arguments)).boxed().toList());
      }
    }
  }
}
