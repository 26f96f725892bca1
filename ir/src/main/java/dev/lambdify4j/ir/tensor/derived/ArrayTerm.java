package dev.lambdify4j.ir.tensor.derived;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.tensor.Dimensions;
import dev.lambdify4j.ir.tensor.Operands;
import dev.lambdify4j.ir.tensor.Primitive;
import dev.lambdify4j.ir.tensor.Primitive.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A source-level value with NumPy's methods, in which derived functions are defined. An operand
 * that is an {@code Object} may be a term, a {@link Dimension}, or a number for a literal. Axes are
 * counted from 0.
 */
public record ArrayTerm(ArrayUse use, Node node) {
  Type type() {
    return node.type();
  }

  ElementType element() {
    return node.element();
  }

  List<Dimension> shape() {
    return type().shape();
  }

  int rank() {
    return type().rank();
  }

  int lastAxis() {
    return rank() - 1;
  }

  Dimension size(int axis) {
    return shape().get(axis);
  }

  /** Returns how many elements lie along some axes. */
  Dimension size(List<Integer> axes) {
    return Dimensions.product(axes.stream().map(this::size).toList());
  }

  List<Integer> axes() {
    return range(0, rank());
  }

  List<Integer> axesOtherThan(List<Integer> axes) {
    return axes().stream().filter(axis -> !axes.contains(axis)).toList();
  }

  boolean isInexact() {
    return type().isInexact();
  }

  boolean isComplex() {
    return element() == ElementType.C128;
  }

  /** Applies a function of the language that is not derived to this and further operands. */
  ArrayTerm call(String function, Object... others) {
    return use.call(function, joined(List.of(this), List.of(others)));
  }

  ArrayTerm plus(Object other) {
    return call("+", other);
  }

  ArrayTerm minus(Object other) {
    return call("-", other);
  }

  ArrayTerm times(Object other) {
    return call("*", other);
  }

  ArrayTerm over(Object other) {
    return call("/", other);
  }

  /** Chooses lazily by this condition. */
  ArrayTerm where(Object whenTrue, Object whenFalse) {
    return call("where", whenTrue, whenFalse);
  }

  ArrayTerm isNaN() {
    return call("!=", this);
  }

  /** Returns this with a value in place of each NaN. */
  ArrayTerm replacingNaN(double value) {
    return isInexact() ? isNaN().where(value, this) : this;
  }

  ArrayTerm conjugate() {
    return isComplex() ? call("conjugate") : this;
  }

  /** Returns this with an element type, and not weak. */
  ArrayTerm to(ElementType target) {
    if (element() == target && !type().weak()) {
      return this;
    }
    return target == ElementType.BOOL ? call("!=", 0) : call("(" + target + ")");
  }

  /** Returns this with the type of its quotients. */
  ArrayTerm inexact() {
    return to(Operands.inexact(List.of(node)));
  }

  /** Returns a real with the precision of this, so that using it widens nothing. */
  ArrayTerm real(Object value) {
    return use.term(value).to(element() == ElementType.F32 ? ElementType.F32 : ElementType.F64);
  }

  /** Returns this, if its elements can be compared. */
  ArrayTerm ordered() {
    use.require(
        !isComplex(), "real numbers, since complex ones have no order; take Abs or re first");
    return this;
  }

  /** Returns this integer, and fails where a condition does not hold. */
  ArrayTerm checked(ArrayTerm holds, String wanted) {
    List<Dimension> shape = use.broadcast(List.of(this, holds));
    return use.primitive(Kind.CHECK, ElementType.I64, shape, use.needs(wanted), holds, this);
  }

  /** Applies {@code sum} or another reduction along some axes. */
  ArrayTerm reduce(String function, List<Integer> axes) {
    return call(function, use.call("()", axes));
  }

  /** Returns the elements at one position for each axis. The positions broadcast. */
  ArrayTerm at(List<ArrayTerm> positions) {
    List<ArrayTerm> integers = positions.stream().map(each -> each.to(ElementType.I64)).toList();
    ArrayTerm[] operands = joined(List.of(this), integers).toArray(ArrayTerm[]::new);
    return use.primitive(Kind.ELEMENT, element(), use.broadcast(integers), "", operands);
  }

  ArrayTerm at(Object position) {
    return at(List.of(use.term(position)));
  }

  /** Returns an array of a shape, along one of whose axes each of this one's runs. */
  ArrayTerm laidOut(List<Dimension> shape, List<Integer> targets) {
    return at(targets.stream().map(use.positions(shape)::get).toList()).broadcastTo(shape);
  }

  /** Checks nothing. */
  ArrayTerm broadcastTo(List<Dimension> shape) {
    return shape.equals(shape())
        ? this
        : use.primitive(Kind.BROADCAST, element(), shape, "", to(element()));
  }

  /** Returns this with its axes in another order. */
  ArrayTerm permuted(List<Integer> order) {
    return laidOut(
        order.stream().map(this::size).toList(), axes().stream().map(order::indexOf).toList());
  }

  ArrayTerm movedLast(List<Integer> axes) {
    return permuted(joined(axesOtherThan(axes), axes));
  }

  /** Exchanges two axes. */
  ArrayTerm swapped(int first, int second) {
    return permuted(with(with(axes(), first, second), second, first));
  }

  /** Transposes the matrices along the last two axes. */
  ArrayTerm transposed() {
    return swapped(rank() - 2, rank() - 1);
  }

  /** Returns this with new axes of size 1, given by their numbers in the result. */
  ArrayTerm expanded(List<Integer> added) {
    List<Dimension> shape = new ArrayList<>(shape());
    added.stream().sorted().forEach(axis -> shape.add(axis, Dimensions.ONE));
    return laidOut(
        shape, range(0, shape.size()).stream().filter(axis -> !added.contains(axis)).toList());
  }

  /** Returns this with axes of size 1 in front, up to a rank. */
  ArrayTerm withRank(int fewest) {
    return expanded(range(0, Math.max(0, fewest - rank())));
  }

  /** Returns this with so many axes of size 1 behind. */
  ArrayTerm followedBy(int count) {
    return expanded(range(rank(), rank() + count));
  }

  /** Checks nothing. */
  ArrayTerm reshaped(List<Dimension> shape) {
    if (shape.equals(shape())) {
      return this;
    }
    // Only to add or drop axes of size 1 is a view, whatever the strides.
    List<Integer> own = axes().stream().filter(axis -> !size(axis).equals(Dimensions.ONE)).toList();
    List<Integer> others =
        range(0, shape.size()).stream()
            .filter(axis -> !shape.get(axis).equals(Dimensions.ONE))
            .toList();
    if (own.stream().map(this::size).toList().equals(others.stream().map(shape::get).toList())) {
      return without(axesOtherThan(own)).laidOut(shape, others);
    }
    return use.primitive(Kind.RESHAPE, element(), shape, "", this);
  }

  ArrayTerm flat() {
    return reshaped(List.of(size(axes())));
  }

  /** Returns this with some axes joined into one, which comes last. */
  ArrayTerm inLines(List<Integer> axes) {
    List<Dimension> others = axesOtherThan(axes).stream().map(this::size).toList();
    return movedLast(axes).reshaped(joined(others, List.of(size(axes))));
  }

  /** Drops some axes, and keeps what is at their first position. */
  ArrayTerm without(List<Integer> axes) {
    List<Integer> kept = axesOtherThan(axes);
    List<ArrayTerm> positions = use.positions(kept.stream().map(this::size).toList());
    return at(
        axes().stream()
            .map(axis -> kept.contains(axis) ? positions.get(kept.indexOf(axis)) : use.term(0))
            .toList());
  }

  /** Drops an axis, and keeps what is at a position that broadcasts with the other axes. */
  ArrayTerm entry(int axis, Object position) {
    List<ArrayTerm> positions =
        new ArrayList<>(
            use.positions(axesOtherThan(List.of(axis)).stream().map(this::size).toList()));
    positions.add(axis, use.term(position));
    return at(positions);
  }

  /** Gives an axis a size, and takes each position along it from the one that a function gives. */
  ArrayTerm along(int axis, Dimension size, UnaryOperator<ArrayTerm> source) {
    List<Dimension> shape = with(shape(), axis, size);
    List<ArrayTerm> positions = use.positions(shape);
    return at(with(positions, axis, source.apply(positions.get(axis)))).broadcastTo(shape);
  }

  /** Returns each element's position along an axis. */
  ArrayTerm positions(int axis) {
    return use.positions(shape()).get(axis);
  }

  /** Takes {@code start:stop:step} along an axis, where {@code ""} leaves a part out. */
  ArrayTerm slice(int axis, Object start, Object stop, Object step) {
    ArrayTerm all = use.call("slice", List.of("", "", ""));
    ArrayTerm slice = use.call("slice", List.of(start, stop, step));
    return call("index", joined(Collections.nCopies(axis, all), List.of(slice)).toArray());
  }

  /** Drops so many elements from the start and from the end of an axis. */
  ArrayTerm trimmed(int axis, int first, int last) {
    return slice(axis, first, last == 0 ? "" : -last, "");
  }

  /** Joins arrays of one rank end to end. Their other axes must agree. */
  static ArrayTerm concatenate(List<ArrayTerm> arrays, int axis) {
    List<ArrayTerm> parts = ArrayUse.promoted(arrays);
    ArrayTerm first = parts.get(0);
    List<Dimension> shape = new ArrayList<>(with(first.shape(), axis, Dimensions.ZERO));
    for (ArrayTerm part : parts) {
      first.use.requireShape(
          part.rank() == first.rank(),
          "arrays with equally many axes, not " + first.type() + " and " + part.type());
      for (int other : first.axesOtherThan(List.of(axis))) {
        Dimension agreed = first.use.equal(first, other, part, other);
        shape.set(other, agreed instanceof Dimension.Fixed ? agreed : shape.get(other));
      }
      shape.set(axis, Dimensions.plus(shape.get(axis), part.size(axis)));
    }
    return parts.size() == 1
        ? first
        : first.use.primitive(
            Kind.CONCATENATE, first.element(), shape, axis, parts.toArray(ArrayTerm[]::new));
  }

  /** Returns the running totals along an axis, as {@code +}, {@code *}, Min or Max joins them. */
  ArrayTerm accumulated(String function, int axis) {
    ElementType type = Operands.arithmetic(List.of(node));
    Primitive.Running running = new Primitive.Running(function, axis);
    return use.primitive(Kind.ACCUMULATE, widened().element(), shape(), running, widened())
        .to(type);
  }

  /** Returns what so many steps make of this. Each takes the last state and its own number. */
  ArrayTerm folded(Object count, BinaryOperator<ArrayTerm> step) {
    ArrayTerm state = use.variable("state", type());
    ArrayTerm index = use.variable("step", Type.literal(ElementType.I64));
    return step.apply(state, index).call("fold", state, index, this, 0, use.term(count).minus(1));
  }

  /** Returns the positions that sort an axis. */
  ArrayTerm order(int axis) {
    return use.primitive(Kind.ARGSORT, ElementType.I64, shape(), axis, ordered().widened());
  }

  ArrayTerm sorted(int axis) {
    return along(axis, size(axis), unused -> order(axis));
  }

  /** Routines on the host take only the widest type of each kind. */
  ArrayTerm widened() {
    return to(isComplex() ? element() : isInexact() ? ElementType.F64 : ElementType.I64);
  }

  static List<Integer> range(int from, int to) {
    return IntStream.range(from, to).boxed().toList();
  }

  static <T> List<T> joined(List<? extends T> first, List<? extends T> second) {
    return Stream.<T>concat(first.stream(), second.stream()).toList();
  }

  /** Returns a list with one item replaced. */
  static <T> List<T> with(List<T> list, int position, T item) {
    List<T> copy = new ArrayList<>(list);
    copy.set(position, item);
    return copy;
  }
}
