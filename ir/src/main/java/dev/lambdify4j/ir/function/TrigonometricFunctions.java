package dev.lambdify4j.ir.function;

import static dev.lambdify4j.ir.function.Entry.floating;

import dev.lambdify4j.ir.function.Differential.Partial;
import dev.lambdify4j.ir.library.Value;
import dev.lambdify4j.kernel.Operation;
import java.util.List;

/** The table's entries for the circular functions and their inverses. */
final class TrigonometricFunctions {
  private TrigonometricFunctions() {}

  /** Returns the few that nearly every formula builds; see {@link FunctionGroups}. */
  static List<Entry> common() {
    return List.of(
        floating("sin")
            .operation(Operation.SIN)
            .complex(z -> ComplexHyperbolics.sinh(z.swapped()).swapped())
            .slope(use -> use.x().call("cos")),
        floating("cos")
            .operation(Operation.COS)
            .complex(z -> ComplexHyperbolics.cosh(z.swapped()).conjugate())
            .slope(use -> use.x().call("sin").negated()));
  }

  static List<Entry> entries() {
    return List.of(
        floating("tan")
            .operation(Operation.TAN)
            .complex(z -> ComplexHyperbolics.tanh(z.swapped()).swapped())
            .slope(
                use ->
                    use.x().isComplex()
                        ? use.x().call("sec").squared()
                        : use.result().squared().plus(1)),
        reciprocal("cot", "tan").slope(use -> use.x().call("csc").squared().negated()),
        reciprocal("sec", "cos").slope(use -> use.result().times(use.x().call("tan"))),
        reciprocal("csc", "sin").slope(use -> use.result().times(use.x().call("cot")).negated()),
        floating("asin", "arcsin")
            .operation(Operation.ASIN)
            .complex(z -> ComplexInverses.of(z).asin())
            .slope(use -> use.x().call(InverseSlopes.ASIN)),
        floating("acos", "arccos")
            .operation(Operation.ACOS)
            .complex(z -> ComplexInverses.of(z).acos())
            .slope(use -> use.x().call(InverseSlopes.ASIN).negated()),
        floating("atan", "arctan")
            .operation(Operation.ATAN)
            .complex(z -> ComplexInverses.of(z.swapped()).atanh().swapped())
            .slope(use -> InverseSlopes.ofArctangent(use.x())),
        floating("acot")
            .lowering(x -> x.reciprocal().apply(Operation.ATAN))
            .complex(ComplexInverses::acot)
            .slope(use -> InverseSlopes.ofArctangent(use.x()).negated()),
        floating("asec")
            .lowering(x -> tangentOfArcsecant(x).apply(Operation.ATAN2, unitSign(x)))
            .complex(z -> ComplexInverses.ofReciprocal(z).acos())
            .slope(use -> use.x().call(InverseSlopes.ASEC)),
        floating("acsc")
            .lowering(x -> unitSign(x).apply(Operation.ATAN2, tangentOfArcsecant(x)))
            .complex(z -> ComplexInverses.ofReciprocal(z).asin())
            .slope(use -> use.x().call(InverseSlopes.ASEC).negated()),
        new Entry("atan2", 2, StandardRule.FLOATING)
            .aliases("arctan2")
            .operation(Operation.ATAN2)
            .derivative(TrigonometricFunctions::angleRule),
        floating("sinc")
            .definition(use -> Sinc.of(use.x()))
            .slope(use -> Sinc.derivative(use.x(), 1)),
        floating("np.sinc")
            .definition(use -> Sinc.of(use.x().times(Math.PI)))
            .slope(use -> Sinc.derivative(use.x().times(Math.PI), 1).times(Math.PI)),
        Sinc.derivativeEntry());
  }

  static Entry reciprocal(String name, String of) {
    return floating(name).definition(use -> use.x().call(of).reciprocal());
  }

  /** Near 1, the rounding of {@code 1/x} would cost {@code acos(1/x)} half its digits. */
  private static Value tangentOfArcsecant(Value x) {
    return InverseSlopes.rootOfSquareLessOne(x.abs());
  }

  private static Value unitSign(Value x) {
    return x.number(1).withSignOf(x);
  }

  private static Differential angleRule(Use use) {
    Term rise = use.operand(0);
    Term run = use.operand(1);
    Term radius = rise.call("hypot", run);
    return new Differential(
        List.of(
            new Partial(0, change -> run.over(radius).times(change)),
            new Partial(1, change -> rise.over(radius).times(change).negated())),
        change -> change.over(radius));
  }
}
