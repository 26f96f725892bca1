package dev.lambdify4j.backend.bytecode.lane;

import java.lang.invoke.MethodHandle;
import java.util.ArrayList;
import java.util.List;

/** The result of one primitive. Its arithmetic methods add further values to its builder. */
public final class LaneValue {
  private final Builder builder;
  private final int id;
  private final Primitive primitive;
  private final Kind kind;
  private final List<LaneValue> operands;
  private final Object attribute;
  private final boolean uniform;

  LaneValue(
      Builder builder,
      int id,
      Primitive primitive,
      Kind kind,
      List<LaneValue> operands,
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

  public List<LaneValue> operands() {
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
  public LaneValue real(double number) {
    return builder.literal(kind.real(), number);
  }

  /** Returns an integer literal of this width. */
  public LaneValue integer(long number) {
    return builder.literal(kind.integer(), number);
  }

  public LaneValue as(Kind wanted) {
    return wanted == kind ? this : builder.share(Primitive.CONVERT, wanted, this);
  }

  /** Returns the integer with this real's bits. */
  public LaneValue bits() {
    return reinterpreted(kind.integer());
  }

  /** Returns the real with this integer's bits. */
  public LaneValue fromBits() {
    return reinterpreted(kind.real());
  }

  private LaneValue reinterpreted(Kind wanted) {
    return primitive == Primitive.REINTERPRET
        ? operands.get(0)
        : builder.share(Primitive.REINTERPRET, wanted, this);
  }

  public LaneValue plus(LaneValue other) {
    return builder.share(Primitive.ADD, kind, this, other);
  }

  public LaneValue plus(double other) {
    return plus(real(other));
  }

  public LaneValue minus(LaneValue other) {
    return builder.share(Primitive.SUBTRACT, kind, this, other);
  }

  public LaneValue minus(double other) {
    return minus(real(other));
  }

  public LaneValue fma(LaneValue factor, LaneValue addend) {
    return builder.share(Primitive.FMA, kind, this, factor, addend);
  }

  public LaneValue negate() {
    return builder.share(Primitive.NEGATE, kind, this);
  }

  public LaneValue abs() {
    return builder.share(Primitive.ABS, kind, this);
  }

  public LaneValue less(LaneValue other) {
    return builder.share(Primitive.LESS, kind.mask(), this, other);
  }

  public LaneValue less(double other) {
    return less(real(other));
  }

  public LaneValue and(LaneValue other) {
    return builder.share(Primitive.AND, kind, this, other);
  }

  public LaneValue and(long other) {
    return and(integer(other));
  }

  public LaneValue or(LaneValue other) {
    return builder.share(Primitive.OR, kind, this, other);
  }

  public LaneValue or(long other) {
    return or(integer(other));
  }

  public LaneValue xor(LaneValue other) {
    return builder.share(Primitive.XOR, kind, this, other);
  }

  public LaneValue not() {
    return builder.share(Primitive.NOT, kind, this);
  }

  public LaneValue shiftRight(int distance) {
    return builder.share(Primitive.SHIFT_RIGHT, kind, this, integer(distance));
  }

  public LaneValue shiftRightUnsigned(int distance) {
    return builder.share(Primitive.SHIFT_RIGHT_UNSIGNED, kind, this, integer(distance));
  }

  /** Returns the first real where this mask holds, and the second elsewhere. */
  public LaneValue select(LaneValue whereTrue, LaneValue whereFalse) {
    return builder.share(Primitive.SELECT, whereTrue.kind, this, whereTrue, whereFalse);
  }

  public LaneValue select(double whereTrue, double whereFalse) {
    return select(real(whereTrue), real(whereFalse));
  }

  /** Returns this real, negated where the highest bit of an integer is set. */
  public LaneValue negatedBy(LaneValue highestBit) {
    return bits().xor(highestBit.and(kind.signBit())).fromBits();
  }

  /** Returns a mask of whether this integer's highest bit is set. */
  public LaneValue hasHighestBit() {
    return and(kind.signBit()).or(kind.bitsOf(1)).fromBits().less(0);
  }

  /** Returns this value, but where a mask holds, what a scalar method gives for some arguments. */
  public LaneValue rescued(LaneValue rare, MethodHandle method, List<LaneValue> arguments) {
    List<LaneValue> all = new ArrayList<>(List.of(rare, this));
    all.addAll(arguments);
    return builder.add(Primitive.RESCUE, kind, all, method);
  }
}
