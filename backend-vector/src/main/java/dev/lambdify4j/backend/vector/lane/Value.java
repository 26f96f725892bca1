package dev.lambdify4j.backend.vector.lane;

import dev.lambdify4j.kernel.Operation;
import java.util.List;

/** The result of one primitive. Its arithmetic methods add further values to its builder. */
public final class Value {
  private final Builder builder;
  private final int id;
  private final Primitive primitive;
  private final Kind kind;
  private final List<Value> operands;
  private final Object attribute;
  private final boolean uniform;

  Value(
      Builder builder,
      int id,
      Primitive primitive,
      Kind kind,
      List<Value> operands,
      Object attribute,
      boolean uniform) {
    this.builder = builder;
    this.id = id;
    this.primitive = primitive;
    this.kind = kind;
    this.operands = operands;
    this.attribute = attribute;
    this.uniform = uniform;
  }

  public int id() {
    return id;
  }

  public Primitive primitive() {
    return primitive;
  }

  public Kind kind() {
    return kind;
  }

  public List<Value> operands() {
    return operands;
  }

  /** Returns what its primitive's description calls the attribute, or else that primitive. */
  public Object attribute() {
    return attribute;
  }

  /** Tells whether one result serves all elements. */
  public boolean isUniform() {
    return uniform;
  }

  /** Returns a real literal of this width. */
  public Value real(double number) {
    return builder.literal(kind.real(), number);
  }

  /** Returns an integer literal of this width. */
  public Value integer(long number) {
    return builder.literal(kind.integer(), number);
  }

  public Value as(Kind wanted) {
    return wanted == kind ? this : builder.share(Primitive.CONVERT, wanted, this);
  }

  /** Returns the integer with this real's bits. */
  public Value bits() {
    return reinterpreted(kind.integer());
  }

  /** Returns the real with this integer's bits. */
  public Value fromBits() {
    return reinterpreted(kind.real());
  }

  private Value reinterpreted(Kind wanted) {
    return primitive == Primitive.REINTERPRET
        ? operands.get(0)
        : builder.share(Primitive.REINTERPRET, wanted, this);
  }

  public Value plus(Value other) {
    return builder.share(Primitive.ADD, kind, this, other);
  }

  public Value plus(double other) {
    return plus(real(other));
  }

  public Value minus(Value other) {
    return builder.share(Primitive.SUBTRACT, kind, this, other);
  }

  public Value minus(double other) {
    return minus(real(other));
  }

  public Value times(Value other) {
    return builder.share(Primitive.MULTIPLY, kind, this, other);
  }

  public Value times(double other) {
    return times(real(other));
  }

  public Value over(Value other) {
    return builder.share(Primitive.DIVIDE, kind, this, other);
  }

  public Value fma(Value factor, Value addend) {
    return builder.share(Primitive.FMA, kind, this, factor, addend);
  }

  public Value fma(double factor, Value addend) {
    return fma(real(factor), addend);
  }

  public Value fma(double factor, double addend) {
    return fma(real(factor), real(addend));
  }

  public Value negate() {
    return builder.share(Primitive.NEGATE, kind, this);
  }

  public Value abs() {
    return builder.share(Primitive.ABS, kind, this);
  }

  public Value sqrt() {
    return builder.share(Primitive.SQRT, kind, this);
  }

  public Value less(Value other) {
    return builder.share(Primitive.LESS, kind.mask(), this, other);
  }

  public Value less(double other) {
    return less(real(other));
  }

  public Value greater(double other) {
    return real(other).less(this);
  }

  public Value equalTo(Value other) {
    return builder.share(Primitive.EQUAL, kind.mask(), this, other);
  }

  public Value equalTo(double other) {
    return equalTo(real(other));
  }

  public Value and(Value other) {
    return builder.share(Primitive.AND, kind, this, other);
  }

  public Value and(long other) {
    return and(integer(other));
  }

  public Value or(Value other) {
    return builder.share(Primitive.OR, kind, this, other);
  }

  public Value or(long other) {
    return or(integer(other));
  }

  public Value xor(Value other) {
    return builder.share(Primitive.XOR, kind, this, other);
  }

  public Value not() {
    return builder.share(Primitive.NOT, kind, this);
  }

  public Value shiftLeft(int distance) {
    return builder.share(Primitive.SHIFT_LEFT, kind, this, integer(distance));
  }

  public Value shiftRightUnsigned(int distance) {
    return builder.share(Primitive.SHIFT_RIGHT_UNSIGNED, kind, this, integer(distance));
  }

  /** Returns the first real where this mask holds, and the second elsewhere. */
  public Value select(Value whereTrue, Value whereFalse) {
    return builder.share(Primitive.SELECT, whereTrue.kind, this, whereTrue, whereFalse);
  }

  public Value select(double whereTrue, Value whereFalse) {
    return select(real(whereTrue), whereFalse);
  }

  public Value select(double whereTrue, double whereFalse) {
    return select(real(whereTrue), real(whereFalse));
  }

  /** Keeps NaN, and is several times cheaper than a minimum with Java's rules for zeros. */
  public Value atMost(double most) {
    return greater(most).select(most, this);
  }

  public Value atLeast(double least) {
    return less(least).select(least, this);
  }

  /** Returns this real, negated where the highest bit of an integer is set. */
  public Value negatedBy(Value highestBit) {
    return bits().xor(highestBit.and(kind.signBit())).fromBits();
  }

  /** Returns a mask of whether this integer's highest bit is set. */
  public Value hasHighestBit() {
    return and(kind.signBit()).or(kind.bitsOf(1)).fromBits().less(0);
  }

  /** Tells whether a function of this may leave extreme arguments to other code. */
  public boolean mayBeAssumedOrdinary() {
    return builder.isOptimistic() && !uniform;
  }

  /** Leaves to other code the elements for which this mask has another truth. */
  public void assume(boolean truth) {
    builder.assume(this, truth);
  }

  /** Returns this value, but the JDK's result for the arguments where a mask holds. */
  public Value rescued(Value rare, Operation operation, Value first, Value second) {
    return builder.add(Primitive.RESCUE, kind, List.of(rare, this, first, second), operation);
  }
}
