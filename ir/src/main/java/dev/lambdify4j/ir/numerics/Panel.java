package dev.lambdify4j.ir.numerics;

import static dev.lambdify4j.ir.numerics.Reals.carry;
import static dev.lambdify4j.ir.numerics.Reals.each;
import static dev.lambdify4j.ir.numerics.Reals.set;
import static dev.lambdify4j.ir.numerics.Reals.size;

import dev.lambdify4j.ir.library.Folder;
import dev.lambdify4j.ir.library.Repetition;
import dev.lambdify4j.ir.library.Value;
import java.util.List;
import java.util.function.Function;

/**
 * What the 21-point {@link KronrodRule} finds on one interval.
 *
 * @param magnitude the integral of the absolute value
 * @param hasEnds whether the function is finite at both ends
 * @param isUndefined whether the function is NaN at both ends and between them
 */
record Panel(List<Value> integral, Value magnitude, Value error, Value hasEnds, Value isUndefined) {
  /** Those at the nodes, one more at the centre, and those at the ends. */
  static final int EVALUATIONS = 24;

  /** Integrates a function from -1 to 1. It writes the function's code only once. */
  static Panel of(Folder folder, int parts, Function<Value, List<Value>> function) {
    KronrodRule rule = KronrodRule.OF_21;
    Value zero = new Value(folder, folder.graph().f64(0));
    Repetition pairs = new Repetition(folder);
    Value node = pairs.round().below(rule.pairs()).select(rule.node(pairs.round()), zero.number(1));

    Repetition signs = new Repetition(folder);
    List<Value> earlier = carry(signs, "earlier", parts, zero);
    List<Value> later = carry(signs, "later", parts, zero);
    set(signs, earlier, later);
    set(signs, later, function.apply(signs.round().equalTo(0).select(node.negated(), node)));
    signs.repeat(2);

    // Each round adds up the pair of the round before. So the last pair, the ends, is only kept.
    List<Value> left = carry(pairs, "left", parts, zero);
    List<Value> right = carry(pairs, "right", parts, zero);
    set(pairs, left, each(earlier, signs::last));
    set(pairs, right, each(later, signs::last));
    Value previous = pairs.round().minus(1);
    KronrodRule.Sums sums = rule.add(pairs, previous, left, right);
    List<Value> sizes =
        KronrodRule.total(
            pairs, List.of(size(left).plus(size(right)).times(rule.weight(previous))));
    pairs.repeat(rule.pairs() + 1L);

    Value leftMiss = sums.miss(-1, each(left, pairs::last));
    Value rightMiss = sums.miss(1, each(right, pairs::last));
    Value magnitude = pairs.last(sizes.get(0));
    return new Panel(
        sums.integral(),
        magnitude,
        sums.error(leftMiss, rightMiss),
        leftMiss.isFinite().and(rightMiss.isFinite()),
        magnitude
            .isNan()
            .and(pairs.last(left.get(0)).isNan())
            .and(pairs.last(right.get(0)).isNan()));
  }
}
