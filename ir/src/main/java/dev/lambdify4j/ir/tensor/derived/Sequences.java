package dev.lambdify4j.ir.tensor.derived;

import static dev.lambdify4j.ir.tensor.derived.ArrayTerm.concatenate;
import static dev.lambdify4j.ir.tensor.derived.ArrayTerm.with;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.tensor.Dimensions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/** Functions of the order of the elements along an axis. */
public final class Sequences {
  private static final String RUNNING = "@a, axis=None, *, dtype=None";
  private static final String SORTING = "@a, axis=-1, kind=None, *, stable=None";

  /** A polynomial with more coefficients, or with a named number, is a loop. */
  private static final int MOST_COEFFICIENTS_WRITTEN = 64;

  /** Comparing with each of so many entries beats a bisection. */
  private static final int MOST_COMPARED = 16;

  private static final int MOST_DIFFERENCES = 64;

  private Sequences() {}

  public static List<Row> rows() {
    return List.of(
        alongAxis("cumsum", RUNNING, (a, axis) -> running(a, "+", axis)),
        alongAxis("cumprod", RUNNING, (a, axis) -> running(a, "*", axis)),
        alongAxis("nancumsum", RUNNING, (a, axis) -> running(a.replacingNaN(0), "+", axis)),
        alongAxis("nancumprod", RUNNING, (a, axis) -> running(a.replacingNaN(1), "*", axis)),
        alongAxis("np.minimum.accumulate", "@a, axis=0", (a, axis) -> extremes(a, "Min", axis)),
        alongAxis("np.maximum.accumulate", "@a, axis=0", (a, axis) -> extremes(a, "Max", axis)),
        alongAxis("sort", SORTING, ArrayTerm::sorted),
        alongAxis("argsort", SORTING, ArrayTerm::order),
        alongAxis(
            "np.diff", "@a, n=1, axis=-1, @prepend=None, @append=None", Sequences::difference),
        new Row("ediff1d", "@ary", use -> difference(use.array("ary").flat(), 0, 1)),
        new Row("np.gradient", "@f, @spacing=1, *, axis=None, edge_order=1", Sequences::gradient),
        new Row("trapezoid trapz", "@y, @x=None, $dx=1.0, axis=-1", Sequences::trapezoid),
        new Row(
            "searchsorted",
            "@a, $v, side='left'",
            use ->
                search(
                    use.vector("a"),
                    use.value("v"),
                    use.choice("side", "left", "right").equals("right"))),
        new Row("isin", "$element, @test_elements", Sequences::isAmong),
        new Row("digitize", "$x, @bins, right=False", Sequences::digitize),
        new Row("interp", "$x, @xp, @fp, $left=None, $right=None", Sequences::interpolate),
        new Row("polyval", "@p, $x", Sequences::polynomial),
        new Row(
            "convolve",
            "@a, @v, mode='full'",
            use -> convolve(use.vector("a"), use.vector("v"), false)),
        new Row(
            "correlate",
            "@a, @v, mode='valid'",
            use ->
                convolve(use.vector("a"), use.vector("v").slice(0, "", "", -1).conjugate(), true)));
  }

  /** The axis None stands for all the elements in a row. */
  static Row alongAxis(
      String name, String signature, BiFunction<ArrayTerm, Integer, ArrayTerm> definition) {
    return new Row(
        name,
        signature,
        use -> {
          ArrayTerm array = use.array("a");
          return use.has("axis")
              ? definition.apply(array, use.axis("axis", array.rank()))
              : definition.apply(array.flat(), 0);
        });
  }

  private static ArrayTerm running(ArrayTerm array, String function, int axis) {
    return array.use().typed(array.use().typed(array).accumulated(function, axis));
  }

  private static ArrayTerm extremes(ArrayTerm array, String function, int axis) {
    return array.ordered().accumulated(function, axis).to(array.element());
  }

  private static ArrayTerm difference(ArrayTerm array, int axis) {
    ArrayUse use = array.use();
    int order = use.integer("n");
    use.require(order >= 0 && order <= MOST_DIFFERENCES, "an n from 0 to " + MOST_DIFFERENCES);
    List<ArrayTerm> parts = new ArrayList<>(List.of(array));
    for (String name : List.of("prepend", "append")) {
      if (use.has(name) && order > 0) {
        ArrayTerm end = use.array(name);
        parts.add(
            name.equals("prepend") ? 0 : parts.size(),
            end.rank() > 0 ? end : end.broadcastTo(with(array.shape(), axis, Dimensions.ONE)));
      }
    }
    return difference(concatenate(parts, axis), axis, order);
  }

  private static ArrayTerm difference(ArrayTerm array, int axis, int order) {
    String minus = array.element() == ElementType.BOOL ? "!=" : "-";
    ArrayTerm result = array;
    for (int i = 0; i < order; i++) {
      result = result.trimmed(axis, 1, 0).call(minus, result.trimmed(axis, 0, 1));
    }
    return result;
  }

  /** NumPy's tuple for several axes is an array here, with one more axis in front. */
  private static ArrayTerm gradient(ArrayUse use) {
    ArrayTerm values = use.array("f", 1).inexact();
    if (use.integer("edge_order") != 1) {
      throw use.unsupported("an edge_order other than 1");
    }
    List<Integer> axes = use.axes("axis", values.rank());
    ArrayTerm spacing = use.value("spacing");
    use.requireShape(
        spacing.rank() == 0 || (spacing.rank() == 1 && axes.size() == 1),
        "one spacing for all axes, or the coordinates along one axis");
    List<ArrayTerm> slopes = axes.stream().map(axis -> slope(values, axis, spacing)).toList();
    return slopes.size() == 1 ? slopes.get(0) : use.call("[]", slopes);
  }

  private static ArrayTerm slope(ArrayTerm values, int axis, ArrayTerm spacing) {
    ArrayUse use = values.use();
    use.requireShape(values.size(axis), size -> size >= 2, "at least 2 elements along the axis");
    ArrayTerm steps =
        spacing.rank() == 0 ? spacing : difference(coordinates(spacing, values, axis), axis, 1);
    ArrayTerm slopes = difference(values, axis, 1).over(steps);
    ArrayTerm inner;
    if (spacing.rank() == 0) {
      inner = values.trimmed(axis, 2, 0).minus(values.trimmed(axis, 0, 2)).over(spacing.times(2));
    } else {
      ArrayTerm before = steps.trimmed(axis, 0, 1);
      ArrayTerm after = steps.trimmed(axis, 1, 0);
      inner =
          slopes
              .trimmed(axis, 0, 1)
              .times(after)
              .plus(slopes.trimmed(axis, 1, 0).times(before))
              .over(before.plus(after));
    }
    ArrayTerm all =
        concatenate(
            List.of(slopes.slice(axis, "", 1, ""), inner, slopes.slice(axis, -1, "", "")), axis);
    return all.along(axis, values.size(axis), position -> position);
  }

  /** Lays a vector along one axis of some values. */
  private static ArrayTerm coordinates(ArrayTerm vector, ArrayTerm values, int axis) {
    values.use().equal(values, axis, vector, 0);
    return vector.expanded(values.axesOtherThan(List.of(axis)));
  }

  private static ArrayTerm trapezoid(ArrayUse use) {
    ArrayTerm values = use.array("y", 1).inexact();
    int axis = use.axis("axis", values.rank());
    ArrayTerm steps = use.value("dx");
    if (use.has("x")) {
      ArrayTerm given = use.array("x", 1);
      use.requireShape(
          given.rank() == 1 || given.rank() == values.rank(), "a vector as x, or the axes of y");
      steps = difference(given.rank() == 1 ? coordinates(given, values, axis) : given, axis, 1);
    }
    ArrayTerm areas = steps.times(values.trimmed(axis, 1, 0).plus(values.trimmed(axis, 0, 1)));
    return areas.reduce("sum", List.of(axis + areas.rank() - values.rank())).over(2);
  }

  /** Returns how many entries of a sorted vector are below each value, or else not above it. */
  private static ArrayTerm search(ArrayTerm sorted, ArrayTerm values, boolean countsEqual) {
    ArrayUse use = sorted.use();
    Dimension length = sorted.ordered().size(0);
    ArrayTerm sought = values.ordered();
    UnaryOperator<ArrayTerm> isCounted =
        entry -> countsEqual ? precedes(sought, entry).call("~") : precedes(entry, sought);
    if (length instanceof Dimension.Fixed fixed && fixed.size() <= MOST_COMPARED) {
      return isCounted.apply(sorted.followedBy(sought.rank())).reduce("sum", List.of(0));
    }
    // Each step settles one bit of the count, so that all lanes take the same steps.
    ArrayTerm bits = use.term(length).plus(0.5).call("log2").plus(1).to(ElementType.I64);
    return use.constant(ElementType.I64, 0)
        .broadcastTo(sought.shape())
        .folded(
            bits,
            (count, step) -> {
              ArrayTerm more =
                  count.plus(
                      use.constant(ElementType.I64, 1).call("<<", bits.minus(1).minus(step)));
              return more.call("<=", length)
                  .call("&", isCounted.apply(sorted.at(more.minus(1))))
                  .where(more, count);
            });
  }

  /** NaN comes last. */
  private static ArrayTerm precedes(ArrayTerm first, ArrayTerm second) {
    return first.call("<", second).call("|", second.isNaN().call("&", first.call("==", first)));
  }

  private static ArrayTerm isAmong(ArrayUse use) {
    ArrayTerm sorted = use.array("test_elements").flat().sorted(0);
    ArrayTerm place = search(sorted, use.value("element"), false);
    return place
        .call("<", sorted.size(0))
        .call("&", sorted.at(place).call("==", use.value("element")));
  }

  /** The bins may rise or fall. */
  private static ArrayTerm digitize(ArrayUse use) {
    ArrayTerm bins = use.vector("bins").ordered();
    ArrayTerm count = use.term(bins.size(0));
    ArrayTerm falling = count.call(">", 1).call("&", bins.at(0).call(">", bins.at(count.minus(1))));
    ArrayTerm rising = falling.where(bins.slice(0, "", "", -1), bins);
    ArrayTerm place = search(rising, use.value("x"), !use.flag("right"));
    return falling.where(count.minus(place), place);
  }

  private static ArrayTerm interpolate(ArrayUse use) {
    ArrayTerm x = use.value("x").ordered().to(ElementType.F64);
    ArrayTerm knots = use.vector("xp").ordered().to(ElementType.F64);
    ArrayTerm values = use.vector("fp").inexact().widened();
    Dimension count = use.equal(knots, 0, values, 0);
    use.requireShape(count, size -> size > 0, "at least 1 point");
    ArrayTerm last = use.term(Dimensions.minus(count, Dimensions.ONE));
    ArrayTerm high = search(knots, x, true).call("Max", 1).call("Min", last);
    ArrayTerm low = high.minus(1).call("Max", 0);
    ArrayTerm slope =
        values.at(high).minus(values.at(low)).over(knots.at(high).minus(knots.at(low)));
    ArrayTerm fromLow = slope.times(x.minus(knots.at(low))).plus(values.at(low));
    ArrayTerm fromHigh = slope.times(x.minus(knots.at(high))).plus(values.at(high));
    // An infinite value spoils the line from its own side only.
    ArrayTerm level =
        x.call("==", knots.at(low))
            .call("|", values.at(low).call("==", values.at(high)).call("&", x.call("==", x)));
    ArrayTerm inside = fromLow.isNaN().where(level.where(values.at(low), fromHigh), fromLow);
    ArrayTerm left = use.has("left") ? use.scalar("left") : values.at(0);
    ArrayTerm right = use.has("right") ? use.scalar("right") : values.at(last);
    ArrayTerm notLeft =
        x.call(">", knots.at(last))
            .where(right, x.call("==", knots.at(last)).where(values.at(last), inside));
    return x.call("<", knots.at(0)).where(left, notLeft);
  }

  /** Horner's rule, from 0 times x as in NumPy. */
  private static ArrayTerm polynomial(ArrayUse use) {
    ArrayTerm coefficients = use.array("p", 1);
    ArrayTerm x = use.array("x");
    Dimension count = coefficients.size(0);
    ArrayTerm total = x.times(0);
    if (count instanceof Dimension.Fixed fixed && fixed.size() <= MOST_COEFFICIENTS_WRITTEN) {
      for (int i = 0; i < fixed.size(); i++) {
        total = (i == 0 ? total : total.times(x)).plus(coefficients.entry(0, i));
      }
      return total;
    }
    ArrayTerm model = total.plus(coefficients.entry(0, 0));
    return total
        .to(model.element())
        .broadcastTo(model.shape())
        .folded(count, (sum, i) -> sum.times(x).plus(coefficients.entry(0, i)));
  }

  /** Each result has as many terms as the shorter vector has entries. */
  private static ArrayTerm convolve(ArrayTerm first, ArrayTerm second, boolean correlates) {
    ArrayUse use = first.use();
    Dimension shorter = Dimensions.min(first.size(0), second.size(0));
    Dimension longer = Dimensions.max(first.size(0), second.size(0));
    use.requireShape(shorter, size -> size > 0, "at least 1 element in each vector");
    Dimension overlap = Dimensions.minus(shorter, Dimensions.ONE);
    String mode = use.choice("mode", "full", "same", "valid");
    Dimension count =
        switch (mode) {
          case "full" -> Dimensions.plus(longer, overlap);
          case "same" -> longer;
          default -> Dimensions.minus(longer, overlap);
        };
    ArrayTerm swapped = use.term(first.size(0)).call("<", second.size(0));
    Object skipped =
        switch (mode) {
          case "full" -> 0;
          case "same" -> use.term(overlap).plus(correlates ? swapped : 0).call("//", 2);
          default -> overlap;
        };
    List<ArrayTerm> positions = use.positions(List.of(shorter, count));
    ArrayTerm inShorter = positions.get(0);
    ArrayTerm inLonger = positions.get(1).plus(skipped).minus(inShorter);
    ArrayTerm inside = inLonger.call(">=", 0).call("&", inLonger.call("<", longer));
    ArrayTerm term =
        first
            .at(swapped.where(inShorter, inLonger))
            .times(second.at(swapped.where(inLonger, inShorter)));
    return inside.where(term, 0).reduce("sum", List.of(0));
  }
}
