package dev.lambdify4j.ir.function;

import static dev.lambdify4j.ir.function.Entry.Growth.MAY_OVERFLOW;
import static dev.lambdify4j.ir.function.Entry.Growth.NEEDS_EVERY_DIGIT;
import static dev.lambdify4j.ir.function.StandardRule.ARITHMETIC;
import static dev.lambdify4j.ir.function.StandardRule.FLOATING;

import dev.lambdify4j.ir.function.Differential.Partial;
import dev.lambdify4j.ir.library.ComplexValue;
import dev.lambdify4j.kernel.Operation;
import java.math.BigInteger;
import java.util.List;

/** The table's entries for {@code + - * / // %} and the signs. */
final class ArithmeticOperators {
  private ArithmeticOperators() {}

  /** Returns the few that nearly every formula builds; see {@link FunctionGroups}. */
  static List<Entry> common() {
    return List.of(
        new Entry("+", 2, ARITHMETIC)
            .shortcut(LiteralFolding.of(BigInteger::add))
            .growth(MAY_OVERFLOW)
            .operation(Operation.ADD)
            .complexPair(ComplexValue::plus)
            .derivative(use -> Differential.of(Partial.passing(0, null), Partial.passing(1, null))),
        new Entry("-", 2, ARITHMETIC)
            .shortcut(LiteralFolding.of(BigInteger::subtract))
            .growth(MAY_OVERFLOW)
            .operation(Operation.SUBTRACT)
            .complexPair(ComplexValue::minus)
            .derivative(
                use -> Differential.of(Partial.passing(0, null), new Partial(1, Term::negated))),
        new Entry("*", 2, ARITHMETIC)
            .shortcut(LiteralFolding.of(BigInteger::multiply))
            .growth(MAY_OVERFLOW)
            .operation(Operation.MULTIPLY)
            .complexPair(ComplexValue::times)
            .derivative(ArithmeticOperators::productRule),
        quotient("/"),
        new Entry("neg", 1, ARITHMETIC)
            .shortcut(LiteralFolding::negate)
            .growth(MAY_OVERFLOW)
            .operation(Operation.NEGATE)
            .complex(ComplexValue::negated)
            .derivative(use -> Differential.of(Term::negated)));
  }

  static List<Entry> entries() {
    return List.of(
        quotient("Rational"),
        new Entry("//", 2, ARITHMETIC)
            .shortcut(LiteralFolding.of(LiteralFolding::floorDivide))
            .growth(NEEDS_EVERY_DIGIT)
            .pairwise(FloorDivision::quotient)
            .integerPair((a, b) -> FloorDivision.ofIntegers(Operation.FLOOR_DIVIDE, a, b)),
        modulus("%"),
        modulus("Mod").aliases("mod"),
        new Entry("pos", 1, ARITHMETIC)
            .shortcut(LiteralFolding::keep)
            .lowering(x -> x)
            .complex(z -> z)
            .derivative(Differential::identity));
  }

  /** Keeps the factors in their order, so that the terms of higher derivatives are shared. */
  private static Differential productRule(Use use) {
    return Differential.of(
        new Partial(0, change -> change.times(use.y())),
        new Partial(1, change -> use.x().times(change)));
  }

  private static Entry quotient(String name) {
    return new Entry(name, 2, FLOATING)
        .operation(Operation.DIVIDE)
        .complexPair(ComplexValue::over)
        .derivative(
            use ->
                new Differential(
                    List.of(
                        Partial.passing(0, null),
                        new Partial(1, change -> use.result().times(change).negated())),
                    change -> change.over(use.y())));
  }

  private static Entry modulus(String name) {
    return new Entry(name, 2, ARITHMETIC)
        .shortcut(LiteralFolding.of(LiteralFolding::floorModulo))
        .growth(NEEDS_EVERY_DIGIT)
        .pairwise(FloorDivision::remainder)
        .integerPair((a, b) -> FloorDivision.ofIntegers(Operation.FLOOR_MODULO, a, b))
        .derivative(
            use ->
                Differential.of(
                    Partial.passing(0, null),
                    new Partial(1, change -> use.x().call("//", use.y()).times(change).negated())));
  }
}
