package dev.lambdify4j.ir.tensor.derived;

import static dev.lambdify4j.ir.tensor.derived.ArrayTerm.joined;
import static dev.lambdify4j.ir.tensor.derived.ArrayTerm.range;
import static dev.lambdify4j.ir.tensor.derived.ArrayTerm.with;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.tensor.Dimensions;
import dev.lambdify4j.ir.tensor.Operands;
import dev.lambdify4j.ir.tensor.Sizes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** Arrays from sizes and ranges, and the diagonals and triangles of matrices. */
public final class Constructors {
  private static final String SPACED = "@start, @stop, num=50, endpoint=True";

  private Constructors() {}

  public static List<Row> rows() {
    return List.of(
        new Row("len", "@a", Constructors::length),
        new Row("ndim", "@a", use -> use.term(use.array("a").rank())),
        new Row("shape", "@a", use -> use.call("[]", use.array("a").shape()).to(ElementType.I64)),
        new Row(
            "size",
            "@a, axis=None",
            use -> use.term(use.array("a").size(use.axes("axis", use.array("a").rank())))),
        new Row("np.array", "@a, *, dtype=None", use -> use.typed(use.array("a"))),
        new Row("zeros", "shape, *, dtype=None", use -> full(use, use.term(0.0))),
        new Row("ones", "shape, *, dtype=None", use -> full(use, use.term(1.0))),
        new Row(
            "full", "shape, $fill_value, *, dtype=None", use -> full(use, use.array("fill_value"))),
        new Row("zeros_like", "$a, *, dtype=None", use -> like(use, use.term(0))),
        new Row("ones_like", "$a, *, dtype=None", use -> like(use, use.term(1))),
        new Row(
            "full_like",
            "$a, $fill_value, *, dtype=None",
            use -> like(use, use.value("fill_value"))),
        new Row("eye", "N, M=None, $k=0, *, dtype=None", use -> band(use, "==")),
        new Row("tri", "N, M=None, $k=0, *, dtype=None", use -> band(use, "<=")),
        new Row("identity", "n, *, dtype=None", use -> use.typed(identity(use, use.size("n")))),
        new Row(
            "arange", "$start, $stop=None, $step=1, *, dtype=None", use -> use.typed(steps(use))),
        new Row("linspace", SPACED, use -> spaced(use.value("start"), use.value("stop"))),
        new Row(
            "logspace",
            SPACED + ", $base=10.0",
            use -> use.scalar("base").call("**", spaced(use.value("start"), use.value("stop")))),
        new Row("geomspace", SPACED, Constructors::geometric),
        new Row("meshgrid", "#xi..., *, indexing='xy'", Constructors::grid),
        new Row("vander", "@x, N=None, increasing=False", Constructors::vandermonde),
        new Row("diag", "@v, k=0", Constructors::diag),
        new Row("diagflat", "@v, k=0", use -> onDiagonal(use.array("v").flat(), use.integer("k"))),
        new Row("diagonal", "@a, offset=0, axis1=0, axis2=1", Constructors::diagonal),
        new Row("tril", "@m, $k=0", use -> triangle(use.array("m", 2), "<=", integer(use, "k"))),
        new Row("triu", "@m, $k=0", use -> triangle(use.array("m", 2), ">=", integer(use, "k"))));
  }

  private static ArrayTerm length(ArrayUse use) {
    use.require(
        !use.isMatrix("a"),
        "a plain array: of a Matrix, SymPy counts the entries and NumPy the rows; write A.size or A.shape[0]");
    return use.term(use.array("a", 1).size(0));
  }

  /** Returns a scalar argument that may vary from call to call. */
  static ArrayTerm integer(ArrayUse use, String name) {
    ArrayTerm value = use.scalar(name);
    use.require(
        value.element() == ElementType.I64,
        "an integer as " + name + "; declare a parameter so, as in: inputs k: i64");
    return value;
  }

  private static ArrayTerm full(ArrayUse use, ArrayTerm value) {
    return Rearrangements.broadcast(use.typed(value), use.shape("shape"));
  }

  private static ArrayTerm like(ArrayUse use, ArrayTerm value) {
    ArrayTerm model = use.array("a");
    ArrayTerm typed = use.has("dtype") ? use.typed(value) : value.to(model.element());
    return Rearrangements.broadcast(typed, model.shape());
  }

  /** Compares, for each entry of some matrices, how far it lies above the diagonal. */
  private static ArrayTerm above(ArrayUse use, List<Dimension> shape, String test, Object offset) {
    List<ArrayTerm> positions = use.positions(shape.subList(shape.size() - 2, shape.size()));
    return positions.get(1).minus(positions.get(0)).call(test, offset);
  }

  private static ArrayTerm band(ArrayUse use, String test) {
    List<Dimension> shape = List.of(use.size("N"), use.size(use.has("M") ? "M" : "N"));
    return use.typed(above(use, shape, test, integer(use, "k")).to(ElementType.F64));
  }

  static ArrayTerm identity(ArrayUse use, Dimension order) {
    return above(use, List.of(order, order), "==", 0).to(ElementType.F64);
  }

  /** Keeps the entries whose distance above the diagonal passes a test. */
  static ArrayTerm triangle(ArrayTerm matrices, String test, Object offset) {
    ArrayUse use = matrices.use();
    return above(use, matrices.shape(), test, offset)
        .where(matrices, use.constant(matrices.element(), 0));
  }

  private static ArrayTerm steps(ArrayUse use) {
    String end = use.has("stop") ? "stop" : "start";
    ArrayTerm start = use.has("stop") ? use.scalar("start") : use.term(0);
    ArrayTerm step = use.scalar("step");
    double stride = constant(use, "step");
    use.require(stride != 0, "a step other than 0");
    ArrayTerm first = ArrayUse.promoted(List.of(start, use.scalar(end), step)).get(0).widened();
    if (stride == (int) stride
        && Stream.of("start", end).anyMatch(name -> Sizes.constant(use.setting(name)).isEmpty())) {
      Dimension origin =
          use.has("stop") ? use.offset(use.setting("start"), "start") : Dimensions.ZERO;
      Dimension last = use.offset(use.setting(end), "stop");
      Dimension span = stride > 0 ? Dimensions.minus(last, origin) : Dimensions.minus(origin, last);
      return use.positions(Dimensions.steps(span, (int) Math.abs(stride))).times(step).plus(first);
    }
    double count =
        Math.ceil((constant(use, end) - (use.has("stop") ? constant(use, "start") : 0)) / stride);
    use.require(count <= Integer.MAX_VALUE, "fewer steps than a Java array has elements");
    // NumPy takes the step as the first two elements have it.

    return use.positions(Dimensions.of((int) Math.max(0, count)))
        .times(first.plus(step).minus(first))
        .plus(first);
  }

  private static double constant(ArrayUse use, String name) {
    return Sizes.constant(use.setting(name))
        .orElseThrow(
            () ->
                use.refusal(
                    "its length before the data: constants, or sizes with a whole step;"
                        + " for ends that vary write linspace(start, stop, count)"));
  }

  /** The steps run along a new first axis, and the last is the end exactly. */
  private static ArrayTerm spaced(ArrayTerm start, ArrayTerm stop) {
    ArrayUse use = start.use();
    ElementType type = Operands.inexact(List.of(start.node(), stop.node()));
    ArrayTerm span = stop.to(type).minus(start);
    ArrayTerm position = use.positions(use.size("num")).followedBy(span.rank());
    ArrayTerm steps = use.term(use.size("num")).minus(use.flag("endpoint") ? 1 : 0).call("Max", 1);
    ArrayTerm value = span.real(position).times(span.over(span.real(steps))).plus(start);
    return position.call("==", steps).where(stop, value);
  }

  private static ArrayTerm geometric(ArrayUse use) {
    ArrayTerm start = use.array("start").ordered().inexact();
    ArrayTerm ratio = use.array("stop").ordered().over(start);
    ArrayTerm share = spaced(use.term(0), use.term(1)).followedBy(ratio.rank());
    return share.call("==", 1).where(use.array("stop"), start.times(ratio.call("**", share)));
  }

  /** NumPy's tuple is an array here, with one more axis in front. */
  private static ArrayTerm grid(ArrayUse use) {
    List<ArrayTerm> vectors = use.arrays("xi").stream().map(ArrayTerm::flat).toList();
    List<Integer> axes = new ArrayList<>(range(0, vectors.size()));
    if (use.choice("indexing", "xy", "ij").equals("xy") && axes.size() > 1) {
      Collections.swap(axes, 0, 1);
    }
    List<Dimension> shape = axes.stream().map(axis -> vectors.get(axis).size(0)).toList();
    return use.call(
        "[]",
        range(0, axes.size()).stream()
            .map(i -> vectors.get(i).laidOut(shape, List.of(axes.get(i))))
            .toList());
  }

  private static ArrayTerm vandermonde(ArrayUse use) {
    ArrayTerm x = use.vector("x");
    List<Dimension> shape = List.of(x.size(0), use.has("N") ? use.size("N") : x.size(0));
    ArrayTerm factors = use.positions(shape).get(1).call("==", 0).where(1, x.followedBy(1));
    ArrayTerm powers = factors.accumulated("*", 1);
    return use.flag("increasing") ? powers : powers.slice(1, "", "", -1);
  }

  private static ArrayTerm diag(ArrayUse use) {
    ArrayTerm array = use.array("v", 1);
    use.requireShape(array.rank() <= 2, "a vector or a matrix");
    int offset = use.integer("k");
    return array.rank() == 1 ? onDiagonal(array, offset) : diagonal(array, offset, 0, 1);
  }

  static ArrayTerm onDiagonal(ArrayTerm vector, int offset) {
    ArrayUse use = vector.use();
    Dimension order = use.checked(Dimensions.plus(vector.size(0), Dimensions.of(Math.abs(offset))));
    List<Dimension> shape = List.of(order, order);
    List<ArrayTerm> positions = use.positions(shape);
    ArrayTerm position = offset == 0 ? positions.get(0) : use.call("Min", positions);
    return above(use, shape, "==", offset)
        .where(vector.at(position), use.constant(vector.element(), 0));
  }

  static ArrayTerm diagonal(ArrayUse use) {
    ArrayTerm array = use.array("a", 2);
    int rows = use.axis("axis1", array.rank());
    int columns = use.axis("axis2", array.rank());
    use.requireShape(rows != columns, "two different axes");
    return diagonal(array, use.integer("offset"), rows, columns);
  }

  /** The diagonal runs along a new last axis. */
  static ArrayTerm diagonal(ArrayTerm array, int offset, int rows, int columns) {
    ArrayTerm matrices =
        array
            .trimmed(offset < 0 ? rows : columns, Math.abs(Math.max(offset, -Integer.MAX_VALUE)), 0)
            .movedLast(List.of(rows, columns));
    int last = array.rank() - 2;
    Dimension length = Dimensions.min(matrices.size(last), matrices.size(last + 1));
    return matrices.laidOut(
        joined(matrices.shape().subList(0, last), List.of(length)),
        with(matrices.axes(), last + 1, last));
  }
}
