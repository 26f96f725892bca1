package dev.lambdify4j.ir.function;

import static dev.lambdify4j.ir.function.StandardRule.FLOATING;

import dev.lambdify4j.ir.function.Differential.Partial;
import java.util.List;

/** The operators that give a norm its derivatives. No text can call them. */
public final class NormParts {
  /** Its operand, as a constant for derivatives. */
  public static final String DETACHED = "(detached)";

  /** Changes by its second operand times the change of its first. Its value means nothing. */
  public static final String SLOPED = "(sloped)";

  /**
   * Of {@code (s, n)}: has the value {@code n} and the derivatives of {@code sqrt(2*n*s)} where
   * that is {@code n}. They are 0 where {@code n} is.
   */
  public static final String ROOT = "(norm root)";

  private NormParts() {}

  static List<Entry> entries() {
    return List.of(
        Entry.floating(DETACHED).lowering(x -> x),
        new Entry(SLOPED, 2, FLOATING).pairwise((x, slope) -> x).slope(Use::y),
        new Entry(ROOT, 2, FLOATING).pairwise((s, n) -> n).derivative(NormParts::rootRule));
  }

  private static Differential rootRule(Use use) {
    Term root = use.result();
    Term slope = root.call("isinf").select(root.number(1), use.y().over(root));
    return Differential.of(new Partial(0, root.equalTo(0).call("not"), slope::times));
  }
}
