package dev.lambdify4j.ir.function;

import static dev.lambdify4j.ir.function.StandardRule.ARITHMETIC;
import static dev.lambdify4j.ir.function.StandardRule.FLOATING;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.function.Differential.Partial;
import dev.lambdify4j.ir.library.Value;
import dev.lambdify4j.kernel.Operation;
import java.util.List;

/** The table's entries for the exact operations of IEEE 754 and C, without bit operations. */
final class FloatingPoint {
  private FloatingPoint() {}

  static List<Entry> entries() {
    return List.of(
        new Entry("copysign", 2, FLOATING)
            .operation(Operation.COPY_SIGN)
            .slope(use -> use.x().call("sign").times(use.x().number(1).call("copysign", use.y()))),
        new Entry("fma", 3, FLOATING)
            .lowering((folder, x) -> x.get(0).timesPlus(x.get(1), x.get(2)))
            .derivative(
                use ->
                    Differential.of(
                        new Partial(0, use.y()::times),
                        new Partial(1, use.x()::times),
                        Partial.passing(2, null))),
        new Entry("fmod", 2, ARITHMETIC)
            .growth(Entry.Growth.NEEDS_EVERY_DIGIT)
            .pairwise((x, y) -> FloorDivision.remainder(x.abs(), y.abs()).withSignOf(x))
            .integerPair(FloatingPoint::integerFmod)
            .derivative(FloatingPoint::remainderRule),
        new Entry("IEEEremainder", 2, FLOATING)
            .pairwise(FloatingPoint::nearestRemainder)
            .derivative(FloatingPoint::remainderRule),
        new Entry("nextafter", 2, FLOATING)
            .pairwise(FloatingPoint::nextAfter)
            .derivative(Differential::identity),
        new Entry("ldexp", 2, (name, operands) -> Promotion.floating(Promotion.ofFirst(operands)))
            .pairwise(FloatingPoint::timesPowerOfTwo)
            .derivative(
                use ->
                    Differential.of(
                        new Partial(0, change -> change.call("ldexp", use.y())),
                        new Partial(1, use.result().times(PowerFunctions.LOG_2)::times))));
  }

  private static Value integerFmod(Value x, Value y) {
    Value floored = FloorDivision.ofIntegers(Operation.FLOOR_MODULO, x, y);
    Value signsDiffer = x.apply(Operation.XOR, y).below(0);
    return signsDiffer.and(floored.equalTo(0).not()).select(floored.minus(y), floored);
  }

  /** Reducing by twice the divisor keeps the parity of the quotient, which breaks a tie. */
  private static Value nearestRemainder(Value x, Value y) {
    Value size = y.abs();
    Value rest = FloorDivision.remainder(x.abs(), size.times(2));
    Value less = rest.minus(size);
    Value nearest = less.times(2).below(size).select(less, less.minus(size));
    return size.below(rest.times(2)).select(nearest, rest).times(x.number(1).withSignOf(x));
  }

  private static Differential remainderRule(Use use) {
    Term quotient = use.x().minus(use.result()).over(use.y()).call("round");
    return Differential.of(Partial.passing(0, null), new Partial(1, quotient.negated()::times));
  }

  private static Value nextAfter(Value x, Value target) {
    Value next = x.below(target).select(nextUp(x), nextUp(x.negated()).negated());
    return x.equalTo(target).or(target.isNan()).select(target, next);
  }

  /** Adds a little over half an ulp, or among the subnormals the least number. */
  private static Value nextUp(Value x) {
    boolean single = x.element() == ElementType.F32;
    Value step = x.number(single ? 0x1.000002p-24 : 0x1.0000000000001p-53);
    Value above =
        x.abs()
            .timesPlus(step, x)
            .apply(Operation.MAX, x.plus(single ? Float.MIN_VALUE : Double.MIN_VALUE));
    return x.equalTo(Double.NEGATIVE_INFINITY)
        .select(
            single ? -Float.MAX_VALUE : -Double.MAX_VALUE, above.equalTo(0).select(-0.0, above));
  }

  /** Takes three finite factors, of which only the last can round a result that is not 0. */
  private static Value timesPowerOfTwo(Value x, Value exponent) {
    int range = x.element() == ElementType.F32 ? -Float.MIN_EXPONENT : -Double.MIN_EXPONENT;
    Value last = clamped(exponent, range);
    Value rest = exponent.minus(last);
    Value second = clamped(rest, range);
    Value first = clamped(rest.minus(second), range);
    return x.times(first.apply(Operation.EXP2))
        .times(second.apply(Operation.EXP2))
        .times(last.apply(Operation.EXP2));
  }

  static Value clamped(Value x, double size) {
    return x.apply(Operation.MIN, x.number(size)).apply(Operation.MAX, x.number(-size));
  }
}
