package dev.lambdify4j.ir.function;

import static dev.lambdify4j.ir.function.Entry.floating;
import static dev.lambdify4j.ir.function.TrigonometricFunctions.reciprocal;

import dev.lambdify4j.ir.library.ComplexValue;
import dev.lambdify4j.ir.library.Value;
import dev.lambdify4j.kernel.Operation;
import java.util.List;
import java.util.stream.Stream;

/** The table's entries for the hyperbolic functions and their inverses. */
final class HyperbolicFunctions {
  /** Beyond this, {@code asinh} and {@code acosh} are {@code log(2x)} to the last digit. */
  private static final double LARGE = 0x1p28;

  private HyperbolicFunctions() {}

  static List<Entry> entries() {
    List<Entry> functions =
        List.of(
            floating("sinh")
                .operation(Operation.SINH)
                .complex(ComplexHyperbolics::sinh)
                .slope(use -> use.x().call("cosh")),
            floating("cosh")
                .operation(Operation.COSH)
                .complex(ComplexHyperbolics::cosh)
                .slope(use -> use.x().call("sinh")),
            floating("tanh")
                .operation(Operation.TANH)
                .complex(ComplexHyperbolics::tanh)
                .slope(use -> use.x().call("sech").squared()),
            reciprocal("coth", "tanh").slope(use -> use.x().call("csch").squared().negated()),
            reciprocal("sech", "cosh")
                .slope(use -> use.result().times(use.x().call("tanh")).negated()),
            reciprocal("csch", "sinh")
                .slope(use -> use.result().times(use.x().call("coth")).negated()),
            floating("asinh", "arcsinh")
                .lowering(HyperbolicFunctions::asinh)
                .complex(z -> ComplexInverses.of(z.swapped()).asin().swapped())
                .slope(use -> use.x().call(InverseSlopes.ASINH)),
            floating("acosh", "arccosh")
                .lowering(HyperbolicFunctions::acosh)
                .complex(z -> ComplexInverses.of(z).acosh())
                .slope(use -> use.x().call(InverseSlopes.ACOSH)),
            floating("atanh", "arctanh")
                .lowering(HyperbolicFunctions::atanh)
                .complex(z -> ComplexInverses.of(z).atanh())
                .slope(use -> use.x().call(InverseSlopes.ATANH)),
            floating("acoth")
                .lowering(HyperbolicFunctions::acoth)
                .complex(z -> offZero(z, ComplexInverses.ofReciprocal(z).atanh()))
                .slope(use -> use.x().call(InverseSlopes.ATANH)),
            floating("asech")
                .lowering(HyperbolicFunctions::asech)
                .complex(z -> ComplexInverses.ofReciprocal(z).acosh())
                .inverseSlope(use -> use.x().times(use.result().call("tanh")).negated()),
            floating("acsch")
                .lowering(x -> nearZero(x.abs(), asinh(x.abs().reciprocal())).withSignOf(x))
                .complex(z -> ComplexInverses.ofReciprocal(z.swapped()).asin().swapped().negated())
                .slope(use -> use.result().call("tanh").over(use.x()).negated()));
    return Stream.concat(functions.stream(), InverseSlopes.entries().stream()).toList();
  }

  static Value asinh(Value x) {
    Value size = x.abs();
    Value square = size.squared();
    return logOfSum(size, size.plus(square.over(square.plus(1).sqrt().plus(1)))).withSignOf(x);
  }

  private static Value acosh(Value x) {
    Value excess = x.minus(1);
    return x.below(1).select(Double.NaN, logOfSum(x, excess.plus(excess.times(x.plus(1)).sqrt())));
  }

  /** Returns {@code log(x + root)}, given that sum less 1, with one logarithm for any size. */
  private static Value logOfSum(Value x, Value sumLessOne) {
    Value isLarge = x.above(LARGE);
    return isLarge
        .select(x.minus(1), sumLessOne)
        .apply(Operation.LOG1P)
        .plus(isLarge.select(PowerFunctions.LOG_2, x.number(0)));
  }

  private static Value acoth(Value x) {
    return x.number(2).over(x.abs().minus(1)).apply(Operation.LOG1P).times(0.5).withSignOf(x);
  }

  /** Gives {@code acoth} SymPy's value at 0. */
  private static ComplexValue offZero(ComplexValue z, ComplexValue general) {
    return new ComplexValue(z.re().number(0), z.re().number(Math.PI / 2))
        .where(z.isZero(), general);
  }

  private static Value asech(Value x) {
    Value gap = x.subtractedFrom(1);
    return nearZero(x, gap.plus(gap.times(x.plus(1)).sqrt()).over(x).apply(Operation.LOG1P));
  }

  /**
   * Near 0, {@code asech} and {@code acsch} are {@code log(2/x)}, and that quotient may overflow.
   */
  private static Value nearZero(Value x, Value elsewhere) {
    return x.below(1 / LARGE)
        .select(x.apply(Operation.LOG).subtractedFrom(PowerFunctions.LOG_2), elsewhere);
  }

  private static Value atanh(Value x) {
    Value size = x.abs();
    Value ratio = size.over(size.subtractedFrom(1)).times(2);
    return ratio.apply(Operation.LOG1P).times(0.5).withSignOf(x);
  }
}
