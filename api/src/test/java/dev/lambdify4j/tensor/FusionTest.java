package dev.lambdify4j.tensor;

import static dev.lambdify4j.tensor.Fixtures.ENGINE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lambdify4j.Einsum;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.FormulaException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FusionTest {
  private static final String INPUTS = "inputs A: f64[n, n], B: f64[n, n], v: f64[n]\n";

  private static String explain(String text) {
    return ENGINE.compile(INPUTS + text).explain();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          A @ B.T @ B                                      | einsum('ij,kj,kl->il', A, B, B)
          einsum('ij,jk->ik', einsum('ij,kj->ik', A, B), B) | einsum('ij,kj,kl->il', A, B, B)
          trace(A @ B)                                     | einsum('ij,ji->', A, B)
          sum((A @ B)*A)                                   | einsum('ij,jk,ik->', A, B, A)
          outer(v, v) @ v                                  | einsum('i,j,j->i', v, v, v)
          einsum('ii->i', A @ B)                           | einsum('ij,ji->i', A, B)
          """)
  void nestedContractionsBecomeOne(String expression, String fused) {
    assertThat(explain(expression)).contains(fused).containsOnlyOnce("multiply-adds");
  }

  @Test
  void theOrderSuitsTheSizes() {
    assertThat(explain("A @ B @ v"))
        .contains(
            "step 1: jk,k->j\n  step 2: ij,j->i", "1,001,000,000 as written, 2,000,000 as planned");
    String manyVectors =
        ENGINE
            .compile(INPUTS + "A @ B @ v")
            .call()
            .with("A", NdArray.zeros(ElementType.F64, 50, 50))
            .with("B", NdArray.zeros(ElementType.F64, 50, 50))
            .with("v", NdArray.zeros(ElementType.F64, 500, 50))
            .explain();
    assertThat(manyVectors).contains("step 1: ij,jk->ik");
  }

  @Test
  void aSharedProductIsComputedOnce() {
    assertThat(explain("C = A @ B\nC @ v + v @ C"))
        .containsOnlyOnce("einsum('ij,jk->ik', A, B)")
        .doesNotContain("A, B, v");
  }

  @Test
  void elementwiseWorkIsSummedInTheSamePass() {
    assertThat(explain("sqrt(sum((exp(A) - B)**2))"))
        .contains("stage 1: ", "by a reducing kernel")
        .doesNotContain("stage 3: ");
    assertThat(explain("norm(exp(A) - B)"))
        .containsPattern("stage 1: \\w+, by a reducing kernel of A, B");
    assertThat(explain("tanh(A @ B + 1)*2")).contains("stage 2: ").doesNotContain("stage 3: ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ij,jk->ik      | 0 | ij,kj->ik       | ij,kj,kl->il
          ab,bc          | 1 | ab,bc           | ij,jk,kl->il
          ii             | 0 | ij,jk           | ij,ji->
          i,i->          | 1 | ij->i           | i,ij->
          ...ij,...j->...i | 0 | ...ab,bc->...ca | ...ij,jk,...i->...k
          """)
  void subscriptsCompose(String outer, int operand, String inner, String composed) {
    assertThat(Einsum.compose(outer, operand, inner)).isEqualTo(composed);
  }

  @Test
  void subscriptsThatDoNotFitAreRefused() {
    assertThatThrownBy(() -> Einsum.compose("ij,jk", 0, "ij->i"))
        .isInstanceOf(FormulaException.class)
        .hasMessageContaining("axes 'ij'");
    assertThatThrownBy(() -> Einsum.compose("ij,jk", 2, "ij"))
        .isInstanceOf(FormulaException.class)
        .hasMessageContaining("no operand 2");
  }
}
