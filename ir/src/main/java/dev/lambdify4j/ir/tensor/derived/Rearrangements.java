package dev.lambdify4j.ir.tensor.derived;

import static dev.lambdify4j.ir.tensor.derived.ArrayTerm.concatenate;
import static dev.lambdify4j.ir.tensor.derived.ArrayTerm.joined;
import static dev.lambdify4j.ir.tensor.derived.ArrayTerm.range;
import static dev.lambdify4j.ir.tensor.derived.ArrayTerm.with;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.tensor.Dimensions;
import dev.lambdify4j.ir.tensor.Operands;
import dev.lambdify4j.ir.tensor.Signature;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Functions that move, join and repeat elements, and compute none. */
public final class Rearrangements {
  private static final Dimension INFERRED = Dimensions.of(-1);

  private Rearrangements() {}

  public static List<Row> rows() {
    return List.of(
        new Row("reshape Reshape", "@a, shape...", Rearrangements::reshape),
        new Row("ravel flatten", "@a", use -> use.array("a").flat()),
        new Row("squeeze", "@a, axis=None", Rearrangements::squeeze),
        new Row("expand_dims", "@a, axis", Rearrangements::expand),
        new Row("atleast_1d", "@a", use -> use.array("a").withRank(1)),
        new Row("atleast_2d", "@a", use -> use.array("a").withRank(2)),
        new Row("broadcast_to", "@a, shape", use -> broadcast(use.array("a"), use.shape("shape"))),
        new Row("permute_dims np.transpose PermuteDims", "@a, axes...", Rearrangements::permute),
        new Row("matrix_transpose", "@a", use -> use.array("a", 2).transposed()),
        new Row("swapaxes", "@a, axis1, axis2", Rearrangements::swap),
        new Row("moveaxis", "@a, source, destination", Rearrangements::move),
        new Row(
            "flip", "@m, axis=None", use -> flip(use, use.axes("axis", use.array("m").rank()), 0)),
        new Row("flipud", "@m", use -> flip(use, List.of(0), 1)),
        new Row("fliplr", "@m", use -> flip(use, List.of(1), 2)),
        new Row("roll", "@a, $shift, axis=None", Rearrangements::roll),
        new Row("stack", "#arrays, axis=0", Rearrangements::stack),
        new Row("concatenate concat", "#arrays, axis=0", use -> join(use, use.arrays("arrays"))),
        new Row(
            "append",
            "@arr, @values, axis=None",
            use -> join(use, List.of(use.array("arr"), use.array("values")))),
        new Row("hstack", "#tup", use -> beside(use.arrays("tup"))),
        stacking("vstack", 0, part -> part.withRank(2)),
        stacking("dstack", 2, part -> part.rank() < 3 ? part.withRank(2).followedBy(1) : part),
        stacking("column_stack", 1, part -> part.rank() < 2 ? part.flat().followedBy(1) : part),
        new Row("block", "%arrays", Rearrangements::block),
        new Row("tile", "@A, reps", Rearrangements::tile),
        Sequences.alongAxis("repeat", "@a, repeats, axis=None", Rearrangements::repeat),
        Sequences.alongAxis("take", "@a, $indices, axis=None", Rearrangements::take),
        Sequences.alongAxis("take_along_axis", "@a, @indices, axis=-1", Rearrangements::takeAlong),
        new Row(
            "pad",
            "@array, pad_width, mode='constant', *, $constant_values=0",
            Rearrangements::pad));
  }

  private static ArrayTerm reshape(ArrayUse use) {
    ArrayTerm array = use.array("a");
    Dimension count = array.size(array.axes());
    List<Dimension> shape = new ArrayList<>(use.offsets("shape"));
    int inferred = shape.indexOf(INFERRED);
    if (inferred >= 0) {
      shape.remove(inferred);
      use.require(!shape.contains(INFERRED), "at most one size of -1");
      Dimension known = Dimensions.product(shape);
      use.requireShape(known, size -> size > 0, "other sizes beside -1 whose product is above 0");
      use.requireShape(
          count,
          known,
          (all, part) -> all % part == 0,
          "a shape for %d elements, not for a multiple of %d");
      shape.add(inferred, Dimensions.quotient(count, known));
    }
    shape.forEach(use::checked);
    use.requireShape(
        count, Dimensions.product(shape), Integer::equals, "a shape for %d elements, not for %d");
    return array.reshaped(shape);
  }

  private static ArrayTerm squeeze(ArrayUse use) {
    ArrayTerm array = use.array("a");
    if (!use.has("axis")) {
      // The rank of the result cannot wait for the sizes.
      array.shape().stream()
          .filter(size -> !(size instanceof Dimension.Fixed))
          .forEach(
              size ->
                  use.requireShape(
                      size,
                      length -> length != 1,
                      "axis= to drop an axis whose size is not fixed, or else a size above 1"));
      return squeezed(array);
    }
    List<Integer> axes = use.axes("axis", array.rank());
    axes.forEach(
        axis -> use.requireShape(array.size(axis), size -> size == 1, "an axis of size 1"));
    return array.without(axes);
  }

  /** Drops the axes whose size is fixed at 1. */
  static ArrayTerm squeezed(ArrayTerm array) {
    return array.reshaped(
        array.shape().stream().filter(size -> !size.equals(Dimensions.ONE)).toList());
  }

  private static ArrayTerm expand(ArrayUse use) {
    ArrayTerm array = use.array("a");
    Node axes = use.setting("axis");
    return array.expanded(use.axes(axes, array.rank() + Operands.entries(axes).size()));
  }

  static ArrayTerm broadcast(ArrayTerm array, List<Dimension> shape) {
    ArrayUse use = array.use();
    int added = shape.size() - array.rank();
    use.requireShape(added >= 0, "a shape with at least the axes of " + array.type());
    for (int axis : array.axes()) {
      use.requireShape(
          array.size(axis),
          shape.get(added + axis),
          (own, wanted) -> own == 1 || own.equals(wanted),
          "axes that broadcast, but %d does not to %d");
    }
    return array.broadcastTo(shape);
  }

  private static ArrayTerm permute(ArrayUse use) {
    ArrayTerm array = use.array("a");
    List<Node> given = Operands.entries(use.setting("axes"));
    Node axes = given.size() == 1 ? given.get(0) : use.setting("axes");
    if (given.isEmpty() || Signature.isNone(axes)) {
      return array.call("transpose");
    }
    List<Integer> order = use.axes(axes, array.rank());
    use.requireShape(order.size() == array.rank(), "a place for each axis of " + array.type());
    return array.permuted(order);
  }

  private static ArrayTerm swap(ArrayUse use) {
    ArrayTerm array = use.array("a");
    return array.swapped(use.axis("axis1", array.rank()), use.axis("axis2", array.rank()));
  }

  private static ArrayTerm move(ArrayUse use) {
    ArrayTerm array = use.array("a");
    List<Integer> sources = use.axes(use.setting("source"), array.rank());
    List<Integer> places = use.axes(use.setting("destination"), array.rank());
    use.require(sources.size() == places.size(), "a destination for each source");
    List<Integer> order = new ArrayList<>(array.axesOtherThan(sources));
    places.stream().sorted().forEach(place -> order.add(place, sources.get(places.indexOf(place))));
    return array.permuted(order);
  }

  private static ArrayTerm flip(ArrayUse use, List<Integer> axes, int fewestAxes) {
    ArrayTerm array = use.array("m", fewestAxes);
    for (int axis : axes) {
      array = array.slice(axis, "", "", -1);
    }
    return array;
  }

  /** Shifts and axes pair up, and one of either serves for all. */
  private static ArrayTerm roll(ArrayUse use) {
    ArrayTerm array = use.array("a");
    ArrayTerm shifts = use.array("shift");
    use.require(
        shifts.element() == ElementType.I64,
        "an integer as shift; declare a parameter so, as in: inputs k: i64");
    List<Integer> axes = use.has("axis") ? use.axes("axis", array.rank()) : List.of(0);
    use.requireShape(
        shifts.rank() == 0 || shifts.shape().equals(List.of(Dimensions.of(axes.size()))),
        "one shift, or one for each axis");
    ArrayTerm result = use.has("axis") ? array : array.flat();
    for (int i = 0; i < axes.size(); i++) {
      Dimension size = result.size(axes.get(i));
      ArrayTerm shift =
          (shifts.rank() == 0 ? shifts : shifts.at(i))
              .call("%", Dimensions.max(size, Dimensions.ONE));
      result =
          result.along(
              axes.get(i), size, to -> to.call("<", shift).where(to.plus(size), to).minus(shift));
    }
    return result.reshaped(array.shape());
  }

  private static ArrayTerm stack(ArrayUse use) {
    ArrayTerm stacked = use.call("[]", use.arrays("arrays"));
    List<Integer> order = new ArrayList<>(range(1, stacked.rank()));
    order.add(use.axis("axis", stacked.rank()), 0);
    return stacked.permuted(order);
  }

  private static ArrayTerm join(ArrayUse use, List<ArrayTerm> parts) {
    return use.has("axis")
        ? concatenate(parts, use.axis("axis", parts.get(0).rank()))
        : concatenate(parts.stream().map(ArrayTerm::flat).toList(), 0);
  }

  private static ArrayTerm beside(List<ArrayTerm> parts) {
    return concatenate(
        parts.stream().map(part -> part.withRank(1)).toList(), parts.get(0).rank() > 1 ? 1 : 0);
  }

  private static Row stacking(String name, int axis, UnaryOperator<ArrayTerm> widening) {
    return new Row(
        name, "#tup", use -> concatenate(use.arrays("tup").stream().map(widening).toList(), axis));
  }

  private static ArrayTerm block(ArrayUse use) {
    boolean nested =
        Operands.entries(use.setting("arrays")).stream().anyMatch(row -> row.applies("()"));
    return block(use.rows("arrays"), nested ? 2 : 1);
  }

  /** Joins the blocks of each row along the last axis, and the rows along the one before. */
  static ArrayTerm block(List<List<ArrayTerm>> rows, int fewestAxes) {
    int rank =
        rows.stream().flatMap(List::stream).mapToInt(ArrayTerm::rank).reduce(fewestAxes, Math::max);
    return concatenate(
        rows.stream()
            .map(
                row ->
                    concatenate(row.stream().map(part -> part.withRank(rank)).toList(), rank - 1))
            .toList(),
        Math.max(0, rank - 2));
  }

  private static ArrayTerm tile(ArrayUse use) {
    List<Dimension> given = use.shape("reps");
    ArrayTerm array = use.array("A").withRank(given.size());
    List<Dimension> counts =
        joined(Collections.nCopies(array.rank() - given.size(), Dimensions.ONE), given);
    return inBlocks(counts, array.shape(), shape -> spread(array, shape, 1));
  }

  /**
   * Returns an array of blocks. Its elements are given along two axes for each of the result's: one
   * that counts the blocks, and one within a block.
   */
  static ArrayTerm inBlocks(
      List<Dimension> counts,
      List<Dimension> block,
      Function<List<Dimension>, ArrayTerm> elements) {
    List<Integer> axes = range(0, counts.size());
    return elements
        .apply(axes.stream().flatMap(axis -> Stream.of(counts.get(axis), block.get(axis))).toList())
        .reshaped(
            axes.stream()
                .map(axis -> Dimensions.times(counts.get(axis), block.get(axis)))
                .toList());
  }

  /** Lays an array along every other axis of a shape. */
  static ArrayTerm spread(ArrayTerm array, List<Dimension> shape, int first) {
    return array.laidOut(shape, array.axes().stream().map(axis -> 2 * axis + first).toList());
  }

  private static ArrayTerm repeat(ArrayTerm array, int axis) {
    List<Dimension> ones = Collections.nCopies(array.rank(), Dimensions.ONE);
    List<Dimension> block = with(ones, axis, array.use().size("repeats"));
    return inBlocks(array.shape(), block, shape -> spread(array, shape, 0));
  }

  private static ArrayTerm take(ArrayTerm array, int axis) {
    ArrayTerm all = array.use().call("slice", List.of("", "", ""));
    return array.call(
        "index",
        joined(Collections.nCopies(axis, all), List.of(array.use().array("indices"))).toArray());
  }

  private static ArrayTerm takeAlong(ArrayTerm array, int axis) {
    ArrayUse use = array.use();
    ArrayTerm indices = use.array("indices");
    use.requireShape(indices.rank() == array.rank(), "indices with as many axes as the array");
    Stream<ArrayTerm> subscripts =
        array.axes().stream()
            .map(
                other ->
                    other == axis
                        ? indices
                        : use.positions(array.size(other)).followedBy(array.lastAxis() - other));
    return array.call("index", subscripts.toArray());
  }

  private static ArrayTerm pad(ArrayUse use) {
    ArrayTerm array = use.array("array");
    String mode = use.choice("mode", "constant", "edge", "wrap", "reflect", "symmetric");
    List<Node> given = Operands.entries(use.setting("pad_width"));
    boolean nested =
        given.stream().anyMatch(entry -> entry.type().rank() > 0 || entry.applies("()"));
    use.requireShape(
        !nested || given.size() == 1 || given.size() == array.rank(),
        "widths for each axis, or for all");
    for (int axis : array.axes()) {
      List<Node> pair = nested ? Operands.entries(given.get(axis % given.size())) : given;
      use.require(pair.size() == 1 || pair.size() == 2, "one width, or a pair (before, after)");
      Dimension before = use.checked(use.offset(pair.get(0), "pad_width"));
      Dimension after = use.checked(use.offset(pair.get(pair.size() - 1), "pad_width"));
      array =
          mode.equals("constant")
              ? concatenate(
                  List.of(margin(array, axis, before), array, margin(array, axis, after)), axis)
              : continued(array, axis, before, after, mode);
    }
    return array;
  }

  private static ArrayTerm margin(ArrayTerm array, int axis, Dimension width) {
    ArrayTerm value = array.use().scalar("constant_values").to(array.element());
    return value.broadcastTo(with(array.shape(), axis, width));
  }

  private static ArrayTerm continued(
      ArrayTerm array, int axis, Dimension before, Dimension after, String mode) {
    ArrayUse use = array.use();
    Dimension size = array.size(axis);
    Dimension added = Dimensions.plus(before, after);
    use.requireShape(size, added, (own, more) -> own > 0 || more == 0, "elements to continue");
    ArrayTerm last = use.term(size).minus(1);
    // Mirrored, the positions rise to the last and fall again to this less the last.
    ArrayTerm turn = last.times(2).plus(mode.equals("symmetric") ? 1 : 0);
    ArrayTerm period =
        mode.equals("wrap") ? use.term(size) : turn.plus(mode.equals("symmetric") ? 1 : 0);
    return array.along(
        axis,
        Dimensions.plus(size, added),
        position -> {
          ArrayTerm from = position.minus(before);
          ArrayTerm phase = from.call("%", period.call("Max", 1));
          return mode.equals("edge")
              ? from.call("Max", 0).call("Min", last)
              : phase.call(">", last).where(turn.minus(phase), phase);
        });
  }
}
