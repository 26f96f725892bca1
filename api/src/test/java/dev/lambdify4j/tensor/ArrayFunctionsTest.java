package dev.lambdify4j.tensor;

import static dev.lambdify4j.tensor.Fixtures.ENGINE;
import static dev.lambdify4j.tensor.Fixtures.bothWays;
import static dev.lambdify4j.tensor.Fixtures.integers;
import static dev.lambdify4j.tensor.Fixtures.numbers;
import static dev.lambdify4j.tensor.Fixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lambdify4j.Formula;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.core.ElementType;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArrayFunctionsTest {
  private static final String INPUTS =
      "inputs v: f64[n:3], A: f64[m:2, n:3], M: Matrix[m:2, m:2], picks: i64[k:2], i: i64\n";

  /** v is [1, 2, 4], A is [[1, 2, 3], [4, 5, 6]], M is [[1, 2], [3, 4]], picks [-1, 0] and i 1. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          A*v + 1                     | [2, 3]    | 2 5 13 5 11 25
          A.T[::-2]                   | [2, 2]    | 3 6 1 4
          v[1:] - v[:-1]              | [2]       | 1 2
          v[7:]                       | [0]       |
          sum(v[7:]) + prod(v[7:])    | []        | 1
          A[i, ::-1]                  | [3]       | 6 5 4
          A[:, picks]                 | [2, 2]    | 3 1 6 4
          A[picks, picks]             | [2]       | 6 1
          v[::-1][i + 1]              | []        | 1
          [A, 2*A][i, :, picks]       | [2, 2]    | 6 12 2 8
          mean(A, axis=0)             | [3]       | 2.5 3.5 4.5
          prod(A, axis=-1)            | [2]       | 6 120
          max(A) - min(v)             | []        | 5
          sum(v > 1)                  | []        | 2
          norm(A[:, 2]/3*[3, 2])      | []        | 5
          cross(A, v)                 | [2, 3]    | 2 -1 0 8 -10 3
          outer(picks, v)             | [2, 3]    | -1 -2 -4 0 0 0
          dot(A, v)                   | [2]       | 17 38
          trace(A @ A.T)              | []        | 91
          einsum('...j,j', A, v)      | [2]       | 17 38
          einsum('i...->...', A)      | [3]       | 5 7 9
          M*M                         | [2, 2]    | 7 10 15 22
          multiply(M, M)              | [2, 2]    | 1 4 9 16
          M**5                        | [2, 2]    | 1069 1558 2337 3406
          M**0                        | [2, 2]    | 1 0 0 1
          M**-1                       | [2, 2]    | -2 1 1.5 -0.5
          M[2] + M[-1]                | []        | 7
          M[0, :]*M[:, 1]             | [1, 1]    | 10
          dot(M[:, 0], M[0, :])       | []        | 7
          Matrix(v).T                 | [1, 3]    | 1 2 4
          det(M)                      | []        | -2
          solve(M, A)                 | [2, 3]    | 2 1 0 -0.5 0.5 1.5
          Sum(v[j]*j, (j, 0, 2))      | []        | 10
          Sum(v**j, (j, 0, i))        | [3]       | 2 3 5
          Sum(det(j*M), (j, 1, 3))    | []        | -28
          Product(sum(v[j]*A[:, j]), (j, i, 2)) | [] | 504
          """)
  void meansWhatNumPyOrSymPyMeans(String expression, String shape, String entries) {
    for (Formula formula : bothWays(INPUTS + expression)) {
      NdArray result =
          formula.apply(
              vector(1, 2, 4),
              vector(1, 2, 3, 4, 5, 6).reshape(2, 3),
              vector(1, 2, 3, 4).reshape(2, 2),
              integers(-1, 0),
              NdArray.scalar(1));
      assertThat(Arrays.toString(result.shape())).isEqualTo(shape);
      assertThat(result.toDoubleArray()).containsExactly(numbers(entries), within(1e-12));
    }
  }

  @Test
  void constantEntriesBroadcast() {
    NdArray result =
        ENGINE.compile("Matrix([[x, 1], [0, x*y]])").apply(vector(1, 2), NdArray.scalar(10));
    assertThat(result.shape()).containsExactly(2, 2, 2);
    assertThat(result.toDoubleArray()).containsExactly(1, 1, 0, 10, 2, 1, 0, 20);
  }

  @Test
  void aChainOfConditionalsOverGathersStaysSmall() {
    StringBuilder text = new StringBuilder("inputs x0: f64[n], c\n");
    for (int k = 0; k < 40; k++) {
      text.append("x%d = x%d[[1, 0]] if c > %<d else x%<d[[0, 1]] + 1\n".formatted(k + 1, k));
    }
    assertThat(ENGINE.compile(text + "x40").apply(vector(1, 2), NdArray.scalar(3)).toDoubleArray())
        .containsExactly(39, 38);
  }

  @Test
  void aLongLiteralIsUnrolled() {
    Formula formula =
        ENGINE.compile(
            IntStream.range(0, 6000)
                .mapToObj(k -> "x + " + k)
                .collect(Collectors.joining(", ", "2*[", "]")));
    assertThat(formula.explain()).contains("after unrolling");
    assertThat(formula.apply(vector(0, 1)).getDouble(1, 5999)).isEqualTo(12_000);
  }

  @Test
  void literalRowsDoNotWidenSinglePrecision() {
    NdArray result =
        ENGINE
            .compile("inputs x: f32\n[[x, 1], [0, 1]] @ [x, 0.5]")
            .apply(NdArray.wrap(new float[] {3}));
    assertThat(result.type()).isEqualTo(ElementType.F32);
    assertThat(result.toFloatArray()).containsExactly(9.5f, 0.5f);
  }

  @Test
  void namedSizesBroadcastFromOne() {
    Formula formula = ENGINE.compile("inputs u: f64[m], v: f64[n]\nsum(u + v)*m");
    assertThat(formula.apply(vector(10), vector(1, 2, 3)).getDouble()).isEqualTo(36);
    assertThat(formula.apply(vector(1, 2), vector(1, 2)).getDouble()).isEqualTo(12);
    assertThat(formula.apply(vector(10), vector()).getDouble()).isZero();
  }

  @Test
  void aSumLongerThanOnePieceHasEveryTerm() {
    int count = 300_007;
    double[] values = IntStream.range(0, 2 * count).asDoubleStream().toArray();
    NdArray sums =
        ENGINE.compile("inputs v: f64[n]\nsum(v + 1)").apply(vector(values).reshape(2, count));
    double first = count * (count + 1.0) / 2;
    assertThat(sums.toDoubleArray()).containsExactly(first, first + (double) count * count);
  }

  @Test
  void aLargeBatchOfSmallNamedSizesIsUnrolled() {
    Formula formula = ENGINE.compile("inputs A: f64[m, n], v: f64[n]\nA @ v");
    NdArray matrices = Fixtures.random(new Random(1), 10_000, 1, 2);
    assertThat(formula.call().with("A", matrices).with("v", vector(2, 3)).explain())
        .contains("after unrolling");
    assertThat(formula.apply(matrices, vector(2, 3)).getDouble(9999, 0))
        .isEqualTo(2 * matrices.getDouble(9999, 0, 0) + 3 * matrices.getDouble(9999, 0, 1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      A @ A         | 7 10 15 22
      A.T           | 1 3 2 4
      A[::-1] + A   | 4 6 4 6
      A/sum(A[0])*3 | 1 2 3 4
      """)
  void anOutputMayOverwriteItsInput(String expression, String entries) {
    for (Formula formula : bothWays("inputs A: f64[n:2, n:2]\n" + expression)) {
      NdArray matrix = vector(1, 2, 3, 4).reshape(2, 2);
      formula.call().with("A", matrix).into("result", matrix).evaluate();
      assertThat(matrix.toDoubleArray()).containsExactly(numbers(entries), within(1e-15));
    }
  }

  @Test
  void outputsThatShareAValueEachGetIt() {
    for (Formula formula :
        bothWays("inputs A: f64[n:2, n:2]\na = 2*A; b = a; c = a.T; d = a @ a")) {
      NdArray transposed = NdArray.zeros(ElementType.F64, 2, 2).transpose();
      var outputs =
          formula
              .call()
              .with("A", vector(1, 2, 3, 4).reshape(2, 2))
              .into("b", transposed)
              .evaluate();
      assertThat(outputs.get("a").toDoubleArray()).containsExactly(2, 4, 6, 8);
      assertThat(transposed.toDoubleArray()).containsExactly(2, 4, 6, 8);
      assertThat(outputs.get("c").toDoubleArray()).containsExactly(2, 6, 4, 8);
      assertThat(outputs.get("d").toDoubleArray()).containsExactly(28, 40, 60, 88);
    }
  }
}
