package dev.lambdify4j.ir.library;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Failure;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.kernel.Operation;
import java.util.List;

/**
 * A kernel-level node with arithmetic on it, in which lowerings are written. A plain number takes
 * the type of the value beside it.
 */
public record Value(Folder folder, Node node) {
  public ElementType element() {
    return node.element();
  }

  public Value to(ElementType target) {
    return element() == target ? this : wrap(folder.convert(node, target));
  }

  /** Returns a constant of this value's type. */
  public Value number(double value) {
    return wrap(folder.graph().constant(element(), value));
  }

  /** Returns this where a condition holds, and fails elsewhere, reporting an integer. */
  public Value checked(String message, Value holds, Value reported) {
    return wrap(folder.check(new Failure(message), holds.node, node, reported.node, reported.node));
  }

  public Value wrap(Node other) {
    return new Value(folder, other);
  }

  public boolean isConstant(double value) {
    return node.isConstant() && node.doubleValue() == value;
  }

  public Value apply(Operation operation) {
    return wrap(folder.compute(operation, List.of(node)));
  }

  public Value apply(Operation operation, Value other) {
    return wrap(folder.compute(operation, List.of(node, other.node)));
  }

  /** Chooses lazily by this condition. */
  public Value select(Value whenTrue, Value whenFalse) {
    return wrap(folder.compute(Operation.SELECT, List.of(node, whenTrue.node, whenFalse.node)));
  }

  public Value select(double whenTrue, Value whenFalse) {
    return select(whenFalse.number(whenTrue), whenFalse);
  }

  /** Returns {@code this * factor + addend}, rounded once. */
  public Value timesPlus(Value factor, Value addend) {
    return wrap(folder.compute(Operation.FMA, List.of(node, factor.node, addend.node)));
  }

  public Value timesPlus(Value factor, double addend) {
    return timesPlus(factor, number(addend));
  }

  public Value timesPlus(double factor, Value addend) {
    return timesPlus(number(factor), addend);
  }

  public Value timesPlus(double factor, double addend) {
    return timesPlus(number(factor), number(addend));
  }

  public Value plus(Value other) {
    return apply(Operation.ADD, other);
  }

  public Value plus(double other) {
    return plus(number(other));
  }

  public Value minus(Value other) {
    return apply(Operation.SUBTRACT, other);
  }

  public Value minus(double other) {
    return minus(number(other));
  }

  public Value subtractedFrom(double other) {
    return number(other).minus(this);
  }

  public Value times(Value other) {
    return apply(Operation.MULTIPLY, other);
  }

  public Value times(double other) {
    return times(number(other));
  }

  public Value over(Value other) {
    return apply(Operation.DIVIDE, other);
  }

  public Value reciprocal() {
    return number(1).over(this);
  }

  public Value squared() {
    return times(this);
  }

  public Value negated() {
    return apply(Operation.NEGATE);
  }

  public Value abs() {
    return apply(Operation.ABS);
  }

  public Value sqrt() {
    return apply(Operation.SQRT);
  }

  public Value exp() {
    return apply(Operation.EXP);
  }

  public Value log() {
    return apply(Operation.LOG);
  }

  public Value log1p() {
    return apply(Operation.LOG1P);
  }

  public Value floor() {
    return apply(Operation.FLOOR);
  }

  /** Returns the nearest whole number. */
  public Value rounded() {
    return apply(Operation.ROUND);
  }

  public Value min(double other) {
    return apply(Operation.MIN, number(other));
  }

  public Value max(double other) {
    return apply(Operation.MAX, number(other));
  }

  public Value withSignOf(Value other) {
    return apply(Operation.COPY_SIGN, other);
  }

  public Value below(Value other) {
    return apply(Operation.LESS, other);
  }

  public Value below(double other) {
    return below(number(other));
  }

  public Value above(double other) {
    return number(other).below(this);
  }

  public Value equalTo(Value other) {
    return apply(Operation.EQUAL, other);
  }

  public Value equalTo(double other) {
    return equalTo(number(other));
  }

  public Value and(Value other) {
    return apply(Operation.AND, other);
  }

  public Value or(Value other) {
    return apply(Operation.OR, other);
  }

  public Value not() {
    return apply(Operation.NOT);
  }

  public Value isNan() {
    return apply(Operation.NOT_EQUAL, this);
  }

  public Value isInfinite() {
    return abs().equalTo(Double.POSITIVE_INFINITY);
  }

  public Value isFinite() {
    return abs().below(Double.POSITIVE_INFINITY);
  }
}
