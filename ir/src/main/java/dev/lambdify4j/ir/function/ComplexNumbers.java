package dev.lambdify4j.ir.function;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Complex;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.function.Differential.Partial;
import dev.lambdify4j.ir.library.ComplexValue;
import dev.lambdify4j.ir.library.Value;
import java.util.List;
import java.util.Optional;

/** The table's entries that build a complex number with care for the signs of its zeros. */
final class ComplexNumbers {
  private ComplexNumbers() {}

  static List<Entry> entries() {
    return List.of(
        new Entry("complex", 2, ComplexNumbers::complexType)
            .shortcut(ComplexNumbers::literal)
            .latex("(#1 + \\mathrm{i} \\, #b2)")
            .complexPair(
                (a, b) ->
                    new ComplexValue(
                        a.re().minus(b.im()), a.isReal() ? b.re() : b.re().plus(a.im())))
            .derivative(
                use ->
                    Differential.of(
                        Partial.passing(0, null), new Partial(1, use.x().imaginary(1)::times))),
        new Entry("signed_zeros", 2, ComplexNumbers::complexType)
            .complexPair((z, w) -> new ComplexValue(signed(z.re(), w.re()), signed(z.im(), w.im())))
            .derivative(Differential::identity));
  }

  private static Optional<Node> literal(Graph graph, List<Node> parts) {
    boolean literals =
        parts.stream()
            .allMatch(
                part -> part.isConstant() && part.type().weak() && part.value() instanceof Number);
    return literals
        ? Optional.of(
            graph.literal(new Complex(parts.get(0).doubleValue(), parts.get(1).doubleValue())))
        : Optional.empty();
  }

  private static Type complexType(String name, List<Node> operands) {
    return Promotion.type(ElementType.C128, Promotion.of(operands).weak());
  }

  private static Value signed(Value part, Value sign) {
    return part.equalTo(0).select(part.withSignOf(sign), part);
  }
}
