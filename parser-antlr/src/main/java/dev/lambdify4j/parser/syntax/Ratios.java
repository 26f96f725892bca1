package dev.lambdify4j.parser.syntax;

import dev.lambdify4j.parser.syntax.Syntax.Kind;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/**
 * SymPy prints an exact coefficient as {@code p/q} or {@code p*x/q}, where p and q can lie far
 * beyond the range of a double although their ratio does not. Such integers are divided first.
 */
final class Ratios {
  private static final MathContext PRECISION = new MathContext(60);

  private Ratios() {}

  /** Returns a chain of products with its huge integers as one leading factor, if it has any. */
  static Syntax reduce(Syntax product) {
    boolean overflows = false;
    for (Syntax part : product.children()) {
      if (part.kind() == Kind.LINK && !part.text().equals("*") && !part.text().equals("/")) {
        return product;
      }
      overflows |= overflows(operandOf(part));
    }
    if (!overflows) {
      return product;
    }
    BigDecimal ratio = BigDecimal.ONE;
    List<Syntax> parts = new ArrayList<>();
    for (Syntax part : product.children()) {
      Syntax operand = operandOf(part);
      if (isNonzeroInteger(operand)) {
        BigDecimal factor = decimal(operand);
        ratio =
            part.is(Kind.LINK, "/")
                ? ratio.divide(factor, PRECISION)
                : ratio.multiply(factor, PRECISION);
      } else if (part.kind() == Kind.LINK) {
        parts.add(part);
      } else {
        parts.add(
            new Syntax(Kind.LINK, "*", List.of(part), part.start(), part.start(), part.end()));
      }
    }
    parts.add(0, Syntax.leaf(Kind.NUMBER, ratio.doubleValue(), product.start(), product.end()));
    return new Syntax(
        Kind.CHAIN, product.value(), parts, product.start(), product.offset(), product.end());
  }

  /** Returns {@code Rational(p, q)} as a number if p or q is huge. */
  static Syntax reduceRational(Syntax call) {
    if (call.children().size() != 2
        || !call.children().stream().allMatch(Ratios::isNonzeroInteger)
        || call.children().stream().noneMatch(Ratios::overflows)) {
      return call;
    }
    double ratio = decimal(call.child(0)).divide(decimal(call.child(1)), PRECISION).doubleValue();
    return Syntax.leaf(Kind.NUMBER, ratio, call.start(), call.end());
  }

  private static Syntax operandOf(Syntax part) {
    return part.kind() == Kind.LINK ? part.child(0) : part;
  }

  private static boolean overflows(Syntax operand) {
    return operand.value() instanceof BigInteger huge && Double.isInfinite(huge.doubleValue());
  }

  private static boolean isNonzeroInteger(Syntax operand) {
    return operand.value() instanceof BigInteger
        || (operand.value() instanceof Long small && small != 0);
  }

  private static BigDecimal decimal(Syntax integer) {
    return new BigDecimal(Numbers.widen(integer.value()), PRECISION);
  }
}
