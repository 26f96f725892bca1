package dev.lambdify4j.ir.numerics;

import static dev.lambdify4j.ir.numerics.Reals.carry;
import static dev.lambdify4j.ir.numerics.Reals.each;
import static dev.lambdify4j.ir.numerics.Reals.max;
import static dev.lambdify4j.ir.numerics.Reals.set;
import static dev.lambdify4j.ir.numerics.Reals.size;
import static dev.lambdify4j.ir.numerics.Reals.zip;

import dev.lambdify4j.ir.library.Folder;
import dev.lambdify4j.ir.library.Repetition;
import dev.lambdify4j.ir.library.Value;
import java.util.List;
import java.util.function.Function;

/**
 * The 21-point Gauss-Kronrod rule on the interval from -1 to 1. The function is also evaluated at
 * the ends, and compared there with the polynomial through the nodes. Without that, a step or a
 * steep tail between an end and its nearest node would go unseen.
 *
 * @param magnitude the integral of the absolute value
 * @param hasEnds whether the function is finite at both ends; one where it is not is left out
 * @param isUndefined whether the function is NaN at both ends and between them
 */
record Panel(List<Value> integral, Value magnitude, Value error, Value hasEnds, Value isUndefined) {
  /** The centre is evaluated twice, as a pair like the others. */
  static final int EVALUATIONS = 24;

  // From tools/kronrod.py. Each entry serves a node and its mirror image.
  private static final double[] NODES = {
    0.0,
    0.14887433898163122,
    0.2943928627014602,
    0.4333953941292472,
    0.5627571346686047,
    0.6794095682990244,
    0.7808177265864169,
    0.8650633666889845,
    0.9301574913557082,
    0.9739065285171717,
    0.9956571630258081
  };
  private static final double[] WEIGHTS = {
    0.07472277700145845,
    0.14773910490133849,
    0.14277593857706009,
    0.13470921731147334,
    0.12349197626206584,
    0.10938715880229764,
    0.0931254545836976,
    0.07503967481091996,
    0.054755896574351995,
    0.032558162307964725,
    0.011694638867371874
  };

  /** The weights less those of the 10-point Gauss rule. */
  private static final double[] EXCESS = {
    0.07472277700145845,
    -0.14778511981341438,
    0.14277593857706009,
    -0.13455750199852304,
    0.12349197626206584,
    -0.1096992037136844,
    0.0931254545836976,
    -0.07441167433966064,
    0.054755896574351995,
    -0.03411318200072341,
    0.011694638867371874
  };

  /** What the value at a node adds to the polynomial at the nearer end, and at the farther. */
  private static final double[] NEAR = {
    0.04028850294742523,
    -0.0936192483448126,
    0.10909885309779642,
    -0.1280430297573559,
    0.15228044438094668,
    -0.18449348950793468,
    0.22908207321981036,
    -0.2973304121440102,
    0.42270675752632075,
    -0.704885368800862,
    1.4519157452043354
  };

  private static final double[] FAR = {
    0.04028850294742523,
    -0.06935636207363793,
    0.05947261579936957,
    -0.05061392739735705,
    0.04260645263295047,
    -0.035218834383130594,
    0.028195322214622166,
    -0.02151174352157006,
    0.015295591421297048,
    -0.009318022917369455,
    0.003159577455741209
  };

  /** Applies the rule to a function, whose code it writes only once. */
  static Panel of(Folder folder, int parts, Function<Value, List<Value>> function) {
    Value zero = new Value(folder, folder.graph().f64(0));
    Repetition pairs = new Repetition(folder);
    Value round = pairs.round();
    Value node =
        round.below(NODES.length).select(entry(NODES, round, 0, NODES.length), zero.number(1));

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
    Value previous = round.minus(1);
    Function<double[], Value> weight = table -> entry(table, previous, 0, table.length);
    Value near = weight.apply(NEAR);
    Value far = weight.apply(FAR);
    List<Value> both = zip(left, right, Value::plus);
    List<Value> integral = total(pairs, each(both, weight.apply(WEIGHTS)::times));
    List<Value> excess = total(pairs, each(both, weight.apply(EXCESS)::times));
    List<Value> atLeft = total(pairs, zip(left, right, (l, r) -> l.times(near).plus(r.times(far))));
    List<Value> atRight =
        total(pairs, zip(left, right, (l, r) -> r.times(near).plus(l.times(far))));
    List<Value> sizes =
        total(pairs, List.of(size(left).plus(size(right)).times(weight.apply(WEIGHTS))));
    pairs.repeat(NODES.length + 1L);

    Value leftMiss = size(zip(each(left, pairs::last), each(atLeft, pairs::last), Value::minus));
    Value rightMiss = size(zip(each(right, pairs::last), each(atRight, pairs::last), Value::minus));
    Value miss =
        max(
            leftMiss.isFinite().select(leftMiss, zero),
            rightMiss.isFinite().select(rightMiss, zero));
    Value magnitude = pairs.last(sizes.get(0));
    return new Panel(
        each(integral, pairs::last),
        magnitude,
        max(size(each(excess, pairs::last)), miss.times(0.5)),
        leftMiss.isFinite().and(rightMiss.isFinite()),
        magnitude
            .isNan()
            .and(pairs.last(left.get(0)).isNan())
            .and(pairs.last(right.get(0)).isNan()));
  }

  /** Returns variables that add up the terms of all rounds. */
  private static List<Value> total(Repetition loop, List<Value> terms) {
    List<Value> totals = carry(loop, "total", terms.size(), terms.get(0).number(0));
    set(loop, totals, zip(totals, terms, Value::plus));
    return totals;
  }

  /** Returns a table's entry, or the nearest that there is. A kernel has no tables of constants. */
  private static Value entry(double[] table, Value index, int from, int to) {
    int middle = (from + to) / 2;
    return middle == from
        ? index.wrap(index.folder().graph().f64(table[from]))
        : index
            .below(middle)
            .select(entry(table, index, from, middle), entry(table, index, middle, to));
  }
}
