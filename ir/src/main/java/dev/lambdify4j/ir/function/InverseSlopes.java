package dev.lambdify4j.ir.function;

import static dev.lambdify4j.ir.function.Entry.floating;

import dev.lambdify4j.ir.library.Value;
import dev.lambdify4j.kernel.Operation;
import java.util.List;

/**
 * The derivatives of the inverse circular and hyperbolic functions, as functions of their own. Each
 * keeps {@code 1 - x} and {@code 1 + x} apart, for its digits near a branch point. The product rule
 * would make those two cancel near 0, so each also states its own derivative.
 */
final class InverseSlopes {
  static final String ASIN = "(asin derivative)";
  static final String ASEC = "(asec derivative)";
  static final String ASINH = "(asinh derivative)";
  static final String ACOSH = "(acosh derivative)";
  static final String ATANH = "(atanh derivative)";

  private InverseSlopes() {}

  static List<Entry> entries() {
    return List.of(
        floating(ASIN)
            .lowering(x -> oneMinusSquare(x).sqrt().reciprocal())
            .complex(z -> ComplexInverses.of(z).asinSlope())
            .slope(InverseSlopes::timesCube),
        floating(ASEC)
            .lowering(x -> x.abs().times(rootOfSquareLessOne(x.abs())).reciprocal())
            .complex(z -> ComplexInverses.ofReciprocal(z).asecSlope())
            .slope(InverseSlopes::secondOfArcsecant),
        floating(ASINH)
            .lowering(x -> x.apply(Operation.HYPOT, x.number(1)).reciprocal())
            .complex(z -> ComplexInverses.of(z.swapped()).asinSlope().conjugate())
            .slope(use -> timesCube(use).negated()),
        floating(ACOSH)
            .lowering(x -> rootOfSquareLessOne(x).reciprocal())
            .complex(z -> ComplexInverses.of(z).acoshSlope())
            .slope(use -> timesCube(use).negated()),
        floating(ATANH)
            .lowering(x -> oneMinusSquare(x).reciprocal())
            .complex(z -> ComplexInverses.of(z).atanhSlope())
            .slope(use -> use.x().times(use.result()).times(2).times(use.result())));
  }

  static Term ofArctangent(Term x) {
    return x.isComplex() ? x.times(x.imaginary(1)).call(ATANH) : x.squared().plus(1).reciprocal();
  }

  /** Returns {@code sqrt(x*x - 1)}, which neither cancels near 1 nor overflows. */
  static Value rootOfSquareLessOne(Value x) {
    return x.minus(1).sqrt().times(x.plus(1).sqrt());
  }

  private static Value oneMinusSquare(Value x) {
    return x.subtractedFrom(1).times(x.plus(1));
  }

  /** Returns the operand times the cube of the result, in an order that stays in range. */
  private static Term timesCube(Use use) {
    return use.x().times(use.result()).times(use.result()).times(use.result());
  }

  private static Term secondOfArcsecant(Use use) {
    Term x = use.x();
    Term overRoot = x.times(use.result());
    return use.result().times(x.reciprocal().plus(x.times(overRoot).times(overRoot))).negated();
  }
}
