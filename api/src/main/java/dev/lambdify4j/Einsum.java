package dev.lambdify4j;

import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.tensor.EinsumText;

/**
 * Composes einsum subscripts, as the compiler does when it fuses nested contractions.
 *
 * <pre>{@code
 * // einsum('ij,jk->ik', einsum('ij,kj->ik', b, a), c) is einsum('ij,kj,kl->il', b, a, c)
 * String fused = Einsum.compose("ij,jk->ik", 0, "ij,kj->ik");
 * }</pre>
 */
public final class Einsum {
  private Einsum() {}

  /**
   * Returns the subscripts of one contraction that does the work of two. Its operands are those of
   * the outer one, with those of the inner one in place of their result. Its letters run from
   * {@code i} in order of first appearance, and its output is explicit.
   *
   * @param outer NumPy's subscripts, of the contraction that is applied last
   * @param operand which of the outer operands is the inner result, counted from 0
   * @param inner the subscripts of the contraction that is applied first
   * @throws FormulaException if either is malformed, or the inner result does not fit that operand
   */
  public static String compose(String outer, int operand, String inner) {
    return EinsumText.parse(outer).compose(operand, EinsumText.parse(inner)).toString();
  }
}
