package dev.lambdify4j.ir.function;

import dev.lambdify4j.ir.function.Differential.Partial;
import dev.lambdify4j.ir.library.Value;
import java.util.List;

/** The table's entries for Dirac's delta and Macaulay's brackets, by their values at a point. */
final class Impulses {
  private Impulses() {}

  static List<Entry> entries() {
    return List.of(
        Entry.floating("DiracDelta")
            .upTo(2)
            .latex("\\delta", "\\delta^{(#2)}(#1)")
            .lowering(Impulses::delta),
        new Entry("SingularityFunction", 3, StandardRule.FLOATING)
            .latex("\\left\\langle #1 - #b2 \\right\\rangle^{#3}")
            .lowering((folder, x) -> bracket(x.get(0).minus(x.get(1)), x.get(2)))
            .derivative(Impulses::bracketRule));
  }

  private static Value delta(Value x) {
    return x.equalTo(0).select(Double.POSITIVE_INFINITY, x.isNan().select(x, x.number(0)));
  }

  private static Value bracket(Value x, Value power) {
    Value ramp = x.below(0).select(0, x.isNan().select(x, Powers.ofReals(x, power)));
    return power.below(0).select(delta(x), ramp);
  }

  private static Differential bracketRule(Use use) {
    Term power = use.operand(2);
    Term zero = power.number(0);
    Term distance = use.x().minus(use.y());
    Term isRamp = power.call(">", zero);
    Term rises = isRamp.call("&", distance.call("<", zero).call("not"));
    Term slope = power.times(distance.call("**", power.minus(1)));
    return Differential.of(
        new Partial(0, rises, slope::times),
        new Partial(1, rises, slope.negated()::times),
        new Partial(
            2,
            isRamp.call("&", distance.call(">", zero)),
            use.result().times(distance.call("log"))::times));
  }
}
