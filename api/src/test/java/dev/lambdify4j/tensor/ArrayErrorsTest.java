package dev.lambdify4j.tensor;

import static dev.lambdify4j.tensor.Fixtures.ENGINE;
import static dev.lambdify4j.tensor.Fixtures.bothWays;
import static dev.lambdify4j.tensor.Fixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import java.time.Duration;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArrayErrorsTest {
  private static void assertRefused(ThrowingCallable call, ErrorKind kind, String words) {
    assertThatThrownBy(call)
        .isInstanceOfSatisfying(FormulaException.class, e -> assertThat(e.kind()).isEqualTo(kind))
        .hasMessageContaining(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          A @ A                  | SHAPE  | axis 1 of 'A' has size 3, but axis 0 of 'A' has size 2
          2*A.T + v              | SHAPE  | axis 1 of the f64[3, 2] made from 'A' has size 2
          [v, 1]                 | SHAPE  | entry 0 is f64[3] and entry 1 is i64
          [[1, 2], [3]]          | SHAPE  | has size 2
          v[0, 0]                | SHAPE  | not 'v', which is f64[3]
          x[0]                   | SHAPE  | declare its shape
          dot(x, x)              | SHAPE  | declare its shape
          sum(A, axis=2)         | SHAPE  | an axis 2
          det(A)                 | SHAPE  | axis 0 of 'A' has size 2
          grad(v, v)             | SHAPE  | jacobian takes an array
          einsum('i', A)         | SHAPE  | 1 axes for 'i'
          v[x]                   | TYPE   | inputs x: i64
          v[v > 0]               | TYPE   | not bool[3]
          v[::0]                 | TYPE   | cannot be 0
          v[:x]                  | TYPE   | constant integers
          M*array(M)             | TYPE   | multiply(A, B)
          1/M                    | TYPE   | inv(B)
          exp(M)                 | TYPE   | matrix exponential
          M**x                   | TYPE   | constant integer exponent
          grad(x, [2*x])         | TYPE   | list of scalar parameters
          einsum('i,i', v)       | TYPE   | subscripts for 2 operands
          einsum('i->ii', v)     | SYNTAX | 'i' twice
          einsum('i.', v)        | SYNTAX | '.' is no subscript
          """)
  void refusesText(String expression, ErrorKind kind, String words) {
    assertRefused(
        () ->
            ENGINE.compile(
                "inputs v: f64[3], A: f64[2, 3], M: Matrix[2, 2], x: f64\n" + expression),
        kind,
        words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"u + v", "u @ v", "[u, v]", "einsum('i,i', u, v)", "0 if True else dot(u, v)"})
  void refusesNamedSizesThatDisagree(String expression) {
    Formula formula = ENGINE.compile("inputs u: f64[m], v: f64[n]\n" + expression);
    assertRefused(
        () -> formula.apply(vector(1, 2), vector(1, 2, 3)),
        ErrorKind.SHAPE,
        "axis 0 of 'u' has size m = 2, but axis 0 of 'v' has size n = 3");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "v[i]",
        "v[-3]",
        "[1, 1][i]",
        "sum(v[[0, i]])",
        "grad(v[i], v)",
        "Sum(v[k], (k, i, 0))",
        "v[:1][i]"
      })
  void refusesAnIndexOutOfRange(String expression) {
    for (Formula formula : bothWays("inputs v: f64[n:2], i: i64\n" + expression)) {
      assertRefused(
          () -> formula.apply(vector(1, 2), NdArray.scalar(-3)),
          ErrorKind.EVALUATION,
          "index -3 is out of range");
    }
  }

  @Test
  void refusesTheMaxOfNothing() {
    for (Formula formula : bothWays("inputs v: f64[n:0]\nmax(v)")) {
      assertRefused(() -> formula.apply(vector()), ErrorKind.EVALUATION, "empty array");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sum(exp(outer(v, v)))",
        "det(outer(v, v))",
        "hessian(norm(v), v)[0, 0]",
        "Sum(norm(v*k), (k, 1, 10**15))"
      })
  void limitsEveryIntermediate(String expression) {
    Formula formula = ENGINE.compile("inputs v: f64[n]\n" + expression);
    assertRefused(
        () -> formula.apply(NdArray.zeros(ElementType.F64, 100_000)),
        ErrorKind.LIMIT,
        "lambdify.limit.elements");
  }

  @Test
  void limitsEinsumOperands() {
    assertRefused(
        () -> ENGINE.compile("einsum('i" + ",i".repeat(64) + "'" + ", v".repeat(65) + ")"),
        ErrorKind.LIMIT,
        "lambdify.limit.einsum-operands");
  }

  @Test
  void listsThatDoubleAreRefusedByTheirSize() {
    StringBuilder text = new StringBuilder("a0 = [x, 1, 2]\n");
    for (int level = 1; level < 30; level++) {
      text.append("a%d = [a%d, a%<d + 1, a%<d]\n".formatted(level, level - 1));
    }
    assertRefused(
        () -> ENGINE.compile(text + "a29").apply(NdArray.scalar(1)),
        ErrorKind.LIMIT,
        "lambdify.limit.elements");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "norm(A**1000000001)",
        "det(A**1000000001)",
        "sum(exp(einsum('ij,jk->ijk', A, A)))"
      })
  void stopsAtTheDeadline(String expression) {
    try (Engine engine =
        Lambdify.builder().backend("interpreter").deadline(Duration.ofMillis(20)).build()) {
      Formula formula = engine.compile("inputs A: Matrix[n, n]\n" + expression);
      assertRefused(
          () -> formula.apply(NdArray.zeros(ElementType.F64, 400, 400)),
          ErrorKind.LIMIT,
          "deadline");
    }
  }
}
