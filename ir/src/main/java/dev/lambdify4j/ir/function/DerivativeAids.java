package dev.lambdify4j.ir.function;

import static dev.lambdify4j.ir.function.StandardRule.FLOATING;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.function.Differential.Partial;
import java.util.List;
import java.util.stream.IntStream;

/** Operators whose derivatives are not those of their values. No text can call them. */
public final class DerivativeAids {
  /** Its operand, as a constant for derivatives. */
  public static final String DETACHED = "(detached)";

  /** NaN, and so are its derivatives by each of its operands. */
  public static final String UNDEFINED = "(undefined)";

  /** Changes by its second operand times the change of its first. Its value means nothing. */
  public static final String SLOPED = "(sloped)";

  /**
   * Of {@code (s, n)}: has the value {@code n} and the derivatives of {@code sqrt(2*n*s)} where
   * that is {@code n}. They are 0 where {@code n} is.
   */
  public static final String ROOT = "(norm root)";

  private DerivativeAids() {}

  static List<Entry> entries() {
    return List.of(
        new Entry(DETACHED, 1, StandardRule.ARITHMETIC).definition(Use::x),
        new Entry(UNDEFINED, 0, (name, operands) -> Type.literal(ElementType.F64))
            .orMore()
            .definition(use -> use.result().number(Double.NaN))
            .derivative(
                use ->
                    Differential.of(
                        IntStream.range(0, use.count())
                            .mapToObj(i -> new Partial(i, change -> use.result()))
                            .toList())),
        new Entry(SLOPED, 2, FLOATING).pairwise((x, slope) -> x).slope(Use::y),
        new Entry(ROOT, 2, FLOATING).pairwise((s, n) -> n).derivative(DerivativeAids::rootRule));
  }

  private static Differential rootRule(Use use) {
    Term root = use.result();
    Term slope = root.call("isinf").select(root.number(1), use.y().over(root));
    return Differential.of(new Partial(0, root.equalTo(0).call("not"), slope::times));
  }
}
