package dev.lambdify4j.ir.function;

import static dev.lambdify4j.ir.function.StandardRule.PART;

import dev.lambdify4j.ir.library.ComplexValue;
import dev.lambdify4j.kernel.Operation;
import java.util.List;

/** The table's entries for the parts of a number, which take reals too. */
final class ComplexParts {
  private ComplexParts() {}

  static List<Entry> entries() {
    return List.of(
        new Entry("re", 1, PART)
            .lowering(x -> x)
            .complexPart(ComplexValue::re)
            .notHolomorphic()
            .derivative(Differential::identity),
        new Entry("im", 1, PART)
            .lowering(x -> x.number(0))
            .complexPart(ComplexValue::im)
            .notHolomorphic()
            .derivative(use -> imaginaryPart(use, use.x().number(1))),
        new Entry("arg", 1, StandardRule.ANGLE)
            .lowering(x -> x.number(0).apply(Operation.ATAN2, x))
            .complexPart(ComplexValue::angle)
            .notHolomorphic()
            .derivative(use -> imaginaryPart(use, use.x().reciprocal())),
        new Entry("conjugate", 1, StandardRule.ARITHMETIC)
            .aliases("conj")
            .lowering(x -> x)
            .complex(ComplexValue::conjugate)
            .notHolomorphic()
            .derivative(use -> Differential.of(change -> change.call("conjugate"))),
        new Entry("Abs", 1, PART)
            .aliases("abs")
            .growth(Entry.Growth.MAY_OVERFLOW)
            .operation(Operation.ABS)
            .complexPart(ComplexValue::abs)
            .notHolomorphic()
            .slope(ComplexParts::direction));
  }

  /** The imaginary part of a change is the real part of {@code -I} times it. */
  private static Differential imaginaryPart(Use use, Term factor) {
    return use.x().isComplex()
        ? Differential.of(change -> factor.imaginary(-1).times(factor).times(change))
        : Differential.of(List.of());
  }

  private static Term direction(Use use) {
    Term x = use.x();
    return x.isComplex()
        ? x.equalTo(0).select(x.number(0), x.call("conjugate").over(use.result()))
        : x.call("sign");
  }
}
