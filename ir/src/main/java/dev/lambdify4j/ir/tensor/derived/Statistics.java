package dev.lambdify4j.ir.tensor.derived;

import static dev.lambdify4j.ir.tensor.derived.ArrayTerm.concatenate;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.tensor.Dimensions;
import dev.lambdify4j.ir.tensor.Operands;
import dev.lambdify4j.ir.tensor.Sizes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Reductions, with NumPy's {@code axis} and {@code keepdims}. */
public final class Statistics {
  private static final String PLAIN = "@a, axis=None, *, keepdims=False";
  private static final String TYPED = "@a, axis=None, *, dtype=None, keepdims=False";
  private static final String SPREAD = "@a, axis=None, *, $ddof=0, keepdims=False";
  private static final String QUANTILE = "@a, $q, axis=None, *, method='linear', keepdims=False";
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private Statistics() {}

  /** Reduces some axes of an array. */
  private interface Reduction {
    ArrayTerm of(ArrayTerm array, List<Integer> axes);
  }

  /** A name with {@code np.} is for the arguments that the function without it does not take. */
  public static List<Row> rows() {
    return List.of(
        reduction("np.sum", TYPED, (a, axes) -> typed(a, "sum", axes)),
        reduction("np.prod", TYPED, (a, axes) -> typed(a, "prod", axes)),
        reduction("np.mean", TYPED, (a, axes) -> typed(a, "mean", axes)),
        reduction("np.amin", PLAIN, (a, axes) -> a.reduce("amin", axes)),
        reduction("np.amax", PLAIN, (a, axes) -> a.reduce("amax", axes)),
        reduction("np.any", PLAIN, (a, axes) -> a.reduce("any", axes)),
        reduction("np.all", PLAIN, (a, axes) -> a.reduce("all", axes)),
        reduction("count_nonzero", PLAIN, (a, axes) -> a.call("!=", 0).reduce("sum", axes)),
        reduction("ptp", PLAIN, (a, axes) -> a.reduce("amax", axes).minus(a.reduce("amin", axes))),
        reduction("argmin", PLAIN, (a, axes) -> positionOf("amin", a, axes)),
        reduction("argmax", PLAIN, (a, axes) -> positionOf("amax", a, axes)),
        reduction("var", SPREAD, (a, axes) -> variance(a, axes, false)),
        reduction("std", SPREAD, (a, axes) -> variance(a, axes, false).call("sqrt")),
        reduction("median", PLAIN, (a, axes) -> median(a, axes, false)),
        reduction("quantile", QUANTILE, (a, axes) -> quantile(a, axes, 1, false)),
        reduction("percentile", QUANTILE, (a, axes) -> quantile(a, axes, 100, false)),
        reduction(
            "average", "@a, axis=None, @weights=None, *, keepdims=False", Statistics::average),
        reduction("logsumexp", PLAIN, Statistics::logSumExp),
        reduction("nansum", PLAIN, (a, axes) -> a.replacingNaN(0).reduce("sum", axes)),
        reduction("nanprod", PLAIN, (a, axes) -> a.replacingNaN(1).reduce("prod", axes)),
        reduction("nanmean", PLAIN, (a, axes) -> mean(a, axes, true)),
        reduction("nanmin", PLAIN, (a, axes) -> extremeOfNumbers("amin", INFINITY, a, axes)),
        reduction("nanmax", PLAIN, (a, axes) -> extremeOfNumbers("amax", -INFINITY, a, axes)),
        reduction("nanargmin", PLAIN, (a, axes) -> positionOfNumber("amin", INFINITY, a, axes)),
        reduction("nanargmax", PLAIN, (a, axes) -> positionOfNumber("amax", -INFINITY, a, axes)),
        reduction("nanvar", SPREAD, (a, axes) -> variance(a, axes, true)),
        reduction("nanstd", SPREAD, (a, axes) -> variance(a, axes, true).call("sqrt")),
        reduction("nanmedian", PLAIN, (a, axes) -> median(a, axes, true)),
        reduction("nanquantile", QUANTILE, (a, axes) -> quantile(a, axes, 1, true)),
        reduction("nanpercentile", QUANTILE, (a, axes) -> quantile(a, axes, 100, true)),
        reduction("np.linalg.norm", "@a, ord=None, axis=None, keepdims=False", Statistics::norm),
        new Row("softmax", "@x, axis=None", Statistics::softmax),
        new Row("cov", "@m, @y=None, rowvar=True, bias=False, $ddof=None", Statistics::covariance),
        new Row("corrcoef", "@m, @y=None, rowvar=True", Statistics::correlation),
        new Row(
            "allclose",
            "@a, @b, $rtol=1.0e-5, $atol=1.0e-8, equal_nan=False",
            Statistics::allClose),
        new Row("array_equal", "@a1, @a2", Statistics::areEqual),
        new Row("math.dist", "@p, @q", Statistics::distance));
  }

  private static Row reduction(String name, String signature, Reduction reduction) {
    return new Row(
        name,
        signature,
        use -> {
          ArrayTerm array = use.array("a");
          List<Integer> axes = use.axes("axis", array.rank());
          ArrayTerm result = reduction.of(array, axes);
          // A quantile's own axes come first.
          int leading = result.rank() + axes.size() - array.rank();
          return use.flag("keepdims")
              ? result.expanded(axes.stream().map(axis -> leading + axis).toList())
              : result;
        });
  }

  private static ArrayTerm typed(ArrayTerm array, String function, List<Integer> axes) {
    return array.use().typed(array.use().typed(array).reduce(function, axes));
  }

  private static ArrayTerm count(ArrayTerm array, List<Integer> axes, boolean skipsNaN) {
    return skipsNaN
        ? array.call("==", array).reduce("sum", axes)
        : array.use().term(array.size(axes));
  }

  private static ArrayTerm mean(ArrayTerm array, List<Integer> axes, boolean skipsNaN) {
    ArrayTerm total = (skipsNaN ? array.replacingNaN(0) : array).inexact().reduce("sum", axes);
    return total.over(total.real(count(array, axes, skipsNaN)));
  }

  /** Takes the mean first, since a sum of squares would lose the digits of a small spread. */
  private static ArrayTerm variance(ArrayTerm array, List<Integer> axes, boolean skipsNaN) {
    ArrayTerm deviation = array.minus(mean(array, axes, skipsNaN).expanded(axes));
    ArrayTerm kept = skipsNaN ? array.isNaN().where(0, deviation) : deviation;
    ArrayTerm total = squaredMagnitude(kept).reduce("sum", axes);
    ArrayTerm freedom = total.real(count(array, axes, skipsNaN).minus(array.use().scalar("ddof")));
    return total.over(freedom.call(">", 0).where(freedom, skipsNaN ? Double.NaN : 0));
  }

  private static ArrayTerm squaredMagnitude(ArrayTerm value) {
    return value.isComplex()
        ? squaredMagnitude(value.call("re")).plus(squaredMagnitude(value.call("im")))
        : value.times(value);
  }

  /** Returns the first position of the extreme, which is NaN if any element is. */
  private static ArrayTerm positionOf(String extreme, ArrayTerm array, List<Integer> axes) {
    ArrayTerm lines = array.ordered().inLines(axes);
    List<Integer> last = List.of(lines.lastAxis());
    ArrayTerm found = lines.call("==", lines.reduce(extreme, last).expanded(last));
    // Reals hold any position, and have faster minima.
    return found
        .call("|", lines.isNaN())
        .where(lines.positions(lines.lastAxis()), INFINITY)
        .reduce("amin", last)
        .to(ElementType.I64);
  }

  private static ArrayTerm extremeOfNumbers(
      String extreme, double neutral, ArrayTerm array, List<Integer> axes) {
    ArrayTerm result = array.replacingNaN(neutral).reduce(extreme, axes);
    ArrayTerm none = array.isNaN().reduce("all", axes).call("&", result.call("==", neutral));
    return array.isInexact() ? none.where(Double.NaN, result) : result;
  }

  private static ArrayTerm positionOfNumber(
      String extreme, double neutral, ArrayTerm array, List<Integer> axes) {
    return positionOf(extreme, array.replacingNaN(neutral), axes)
        .checked(count(array, axes, true).call(">", 0), "an element that is not NaN");
  }

  private static ArrayTerm median(ArrayTerm array, List<Integer> axes, boolean skipsNaN) {
    return between(
        array,
        axes,
        array.use().term(0.5),
        skipsNaN,
        (low, high, share) -> share.call("==", 0).where(low, low.plus(high).over(2)));
  }

  private static ArrayTerm quantile(
      ArrayTerm array, List<Integer> axes, int whole, boolean skipsNaN) {
    ArrayUse use = array.use();
    String method = use.choice("method", "linear", "lower", "higher", "midpoint");
    ArrayTerm given = use.value("q").ordered().to(ElementType.F64);
    ArrayTerm inRange = given.call(">=", 0).call("&", given.call("<=", whole));
    ArrayTerm one = use.constant(ElementType.I64, 1).checked(inRange, "q from 0 to " + whole);
    return between(
        array,
        axes,
        given.over(whole).times(one),
        skipsNaN,
        (low, high, share) ->
            switch (method) {
              case "lower" -> low;
              case "higher" -> share.call("==", 0).where(low, high);
              case "midpoint" -> share.call("==", 0).where(low, low.plus(high).over(2));
              default ->
                  share
                      .call("<", 0.5)
                      .where(
                          low.plus(high.minus(low).times(share)),
                          high.plus(high.minus(low).times(share.minus(1))));
            });
  }

  /** Gives the value that lies a share of the way from one element to the next in order. */
  private interface Interpolation {
    ArrayTerm of(ArrayTerm low, ArrayTerm high, ArrayTerm share);
  }

  private static ArrayTerm between(
      ArrayTerm array,
      List<Integer> axes,
      ArrayTerm fraction,
      boolean skipsNaN,
      Interpolation interpolation) {
    ArrayTerm lines = array.inexact().inLines(axes);
    int axis = lines.lastAxis();
    ArrayTerm order = lines.order(axis);
    UnaryOperator<ArrayTerm> nth = position -> lines.entry(axis, order.entry(axis, position));
    ArrayTerm last = count(array, axes, skipsNaN).minus(1);
    ArrayTerm place = (fraction.rank() > 0 ? fraction.followedBy(axis) : fraction).times(last);
    ArrayTerm below = place.call("floor");
    ArrayTerm position = below.to(ElementType.I64);
    ArrayTerm low = nth.apply(position);
    ArrayTerm high = nth.apply(position.plus(1).call("Min", last));
    ArrayTerm missing = last.call("<", 0).call("|", nth.apply(last).isNaN());
    return missing.where(Double.NaN, interpolation.of(low, high, lines.real(place.minus(below))));
  }

  /** The weights have the array's shape, or one axis for each that is reduced. */
  private static ArrayTerm average(ArrayTerm array, List<Integer> axes) {
    ArrayUse use = array.use();
    if (!use.has("weights")) {
      return mean(array, axes, false);
    }
    ArrayTerm given = use.array("weights");
    List<Integer> along = given.rank() == array.rank() ? array.axes() : axes;
    use.requireShape(
        given.rank() == along.size(), "weights with the shape of a, or of the axes given as axis");
    given.axes().forEach(axis -> use.equal(array, along.get(axis), given, axis));
    ArrayTerm weights = given.laidOut(array.shape(), along);
    ElementType type = Operands.inexact(List.of(array.node(), given.node()));
    return array
        .to(type)
        .times(weights)
        .reduce("sum", axes)
        .over(weights.to(type).reduce("sum", axes));
  }

  private static ArrayTerm logSumExp(ArrayTerm array, List<Integer> axes) {
    ArrayTerm greatest = greatestOrZero(array.inexact(), axes);
    ArrayTerm shift = greatest.call("isfinite").where(greatest, 0);
    return array
        .minus(shift.expanded(axes))
        .call("exp")
        .reduce("sum", axes)
        .call("log")
        .plus(shift);
  }

  private static ArrayTerm greatestOrZero(ArrayTerm array, List<Integer> axes) {
    return count(array, axes, false).call(">", 0).where(array.reduce("amax", axes), 0);
  }

  private static ArrayTerm softmax(ArrayUse use) {
    ArrayTerm array = use.array("x").inexact();
    List<Integer> axes = use.axes("axis", array.rank());
    ArrayTerm terms = array.minus(array.reduce("amax", axes).expanded(axes)).call("exp");
    return terms.over(terms.reduce("sum", axes).expanded(axes));
  }

  private static ArrayTerm norm(ArrayTerm array, List<Integer> axes) {
    ArrayUse use = array.use();
    if (!use.has("ord")) {
      return array.reduce("norm", axes);
    }
    use.requireShape(axes.size() == 1 || axes.size() == 2, "one axis or two, since ord is given");
    if (use.setting("ord").kind() == Node.Kind.TEXT) {
      use.choice("ord", "fro");
      use.requireShape(axes.size() == 2, "two axes for the ord 'fro'");
      return array.reduce("norm", axes);
    }
    double order =
        Sizes.constant(use.setting("ord")).orElseThrow(() -> use.refusal("a constant as ord"));
    ArrayTerm sizes = array.inexact().call("Abs");
    String extreme = order > 0 ? "amax" : "amin";
    if (axes.size() == 2) {
      use.require(
          !use.isMatrix("a") || !array.size(0).equals(Dimensions.ONE),
          "a column, since SymPy takes a row as a vector and NumPy as a matrix; write norm(A.T, ord)");
      use.requireShape(
          Math.abs(order) == 1 || Double.isInfinite(order),
          "1, -1, inf, -inf or 'fro' as a matrix's ord; singular values are unsupported");
      List<Integer> summed = List.of(axes.get(Double.isInfinite(order) ? 1 : 0));
      return sizes.reduce("sum", summed).expanded(summed).reduce(extreme, axes);
    }
    if (Double.isInfinite(order)) {
      return order > 0 ? greatestOrZero(sizes, axes) : sizes.reduce("amin", axes);
    }
    if (order == 0 || order == 1) {
      return sizes.real(order == 0 ? sizes.call("!=", 0) : sizes).reduce("sum", axes);
    }
    return order == 2
        ? array.reduce("norm", axes)
        : sizes.call("**", order).reduce("sum", axes).call("**", 1 / order);
  }

  /** Returns the sums of the products of the deviations of each two variables. */
  private static ArrayTerm scatterOf(ArrayTerm variables) {
    ArrayTerm centred = variables.minus(mean(variables, List.of(1), false).followedBy(1));
    return centred.call("@", centred.conjugate().transposed());
  }

  /** Returns one row for each variable. */
  private static ArrayTerm variables(ArrayUse use) {
    List<ArrayTerm> parts = new ArrayList<>();
    for (String name : use.has("y") ? List.of("m", "y") : List.of("m")) {
      ArrayTerm part = use.array(name, 1).inexact().widened();
      use.requireShape(part.rank() <= 2, "a vector or a matrix as " + name);
      parts.add(part.rank() == 2 && !use.flag("rowvar") ? part.transposed() : part.withRank(2));
    }
    return concatenate(parts, 0);
  }

  private static ArrayTerm covariance(ArrayUse use) {
    ArrayTerm variables = variables(use);
    Object lost = use.has("ddof") ? use.scalar("ddof") : use.flag("bias") ? 0 : 1;
    ArrayTerm freedom = use.term(variables.size(1)).minus(lost).call("Max", 0);
    return Rearrangements.squeezed(scatterOf(variables).over(freedom));
  }

  private static ArrayTerm correlation(ArrayUse use) {
    ArrayTerm scatter = scatterOf(variables(use));
    ArrayTerm spread = Constructors.diagonal(scatter, 0, 0, 1).call("re").call("sqrt");
    ArrayTerm ratio = scatter.over(spread.followedBy(1)).over(spread);
    return Rearrangements.squeezed(ratio.isComplex() ? ratio : ratio.call("clip", -1, 1));
  }

  private static ArrayTerm distance(ArrayUse use) {
    use.equal(use.vector("p"), 0, use.vector("q"), 0);
    return use.vector("p").minus(use.vector("q")).call("norm");
  }

  /** Arrays of different shapes are unequal, even if they broadcast. */
  private static ArrayTerm areEqual(ArrayUse use) {
    ArrayTerm first = use.array("a1");
    ArrayTerm second = use.array("a2");
    if (first.rank() != second.rank()) {
      return use.constant(ElementType.BOOL, 0);
    }
    List<Dimension> shared =
        first.axes().stream()
            .map(axis -> Dimensions.min(first.size(axis), second.size(axis)))
            .toList();
    ArrayTerm same =
        first.laidOut(shared, first.axes()).call("==", second.laidOut(shared, first.axes()));
    return first.axes().stream()
        .map(axis -> use.term(first.size(axis)).call("==", second.size(axis)))
        .reduce(same.reduce("all", same.axes()), (one, other) -> one.call("&", other));
  }

  private static ArrayTerm allClose(ArrayUse use) {
    ArrayTerm first = use.array("a").inexact();
    ArrayTerm second = use.array("b").inexact();
    ArrayTerm bound = second.call("Abs").times(use.value("rtol")).plus(use.value("atol"));
    ArrayTerm near = first.minus(second).call("Abs").call("<=", bound);
    ArrayTerm close = near.call("&", second.call("isfinite")).call("|", first.call("==", second));
    ArrayTerm result =
        use.flag("equal_nan") ? close.call("|", first.isNaN().call("&", second.isNaN())) : close;
    return result.reduce("all", result.axes());
  }
}
