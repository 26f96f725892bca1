package dev.lambdify4j.backend.bytecode.lane;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes values, and collects those that need computing in the order in which they were made. */
public final class Builder {
  private final Map<Key, LaneValue> literals = new HashMap<>();
  private Map<Key, LaneValue> shared = new HashMap<>();
  private List<LaneValue> pending = new ArrayList<>();
  private int count;
  private boolean optimistic;
  private boolean hasAssumed;

  private record Key(Primitive primitive, Kind kind, List<LaneValue> operands, Object attribute) {
    // Written out: the generated ones take a fresh JVM longer to link than a first call takes.
    @Override
    public boolean equals(Object other) {
      return other instanceof Key key
          && primitive == key.primitive
          && kind == key.kind
          && operands.equals(key.operands)
          && attribute.equals(key.attribute);
    }

    @Override
    public int hashCode() {
      return (operands.hashCode() * 31 + attribute.hashCode()) * 31 + primitive.hashCode();
    }
  }

  /** Returns a bound on the ids of the values so far. */
  public int count() {
    return count;
  }

  /** Says whether the functions that follow may assume that their arguments are ordinary. */
  public void setOptimistic(boolean allowed) {
    optimistic = allowed;
  }

  public boolean isOptimistic() {
    return optimistic;
  }

  /** Flags the elements for which a mask does not have the truth that later values rely on. */
  public void assume(LaneValue mask, boolean truth) {
    hasAssumed = true;
    Primitive check = truth ? Primitive.EXPECT : Primitive.FLAG;
    varying(check, mask.kind(), List.of(mask), check);
  }

  public boolean hasAssumed() {
    return hasAssumed;
  }

  /** Returns the values made since the last call. No later value is merged with one of them. */
  public List<LaneValue> take() {
    List<LaneValue> taken = pending;
    pending = new ArrayList<>();
    shared = new HashMap<>();
    return taken;
  }

  /** Returns a value that is in memory already. */
  public LaneValue source(Primitive primitive, Kind kind, boolean uniform, Object attribute) {
    return new LaneValue(this, count++, primitive, kind, List.of(), attribute, uniform);
  }

  /** Adds a value that is computed for each element, even from uniform operands. */
  public LaneValue varying(
      Primitive primitive, Kind kind, List<LaneValue> operands, Object attribute) {
    return append(new LaneValue(this, count++, primitive, kind, operands, attribute, false));
  }

  /** Adds a value, which is uniform if all its operands are. */
  public LaneValue add(Primitive primitive, Kind kind, List<LaneValue> operands, Object attribute) {
    boolean uniform = true;
    for (LaneValue operand : operands) {
      uniform &= operand.isUniform();
    }
    return append(new LaneValue(this, count++, primitive, kind, operands, attribute, uniform));
  }

  private LaneValue append(LaneValue value) {
    pending.add(value);
    return value;
  }

  /** Adds a value unless an equal one is pending. This is how sin and cos share their work. */
  public LaneValue share(Primitive primitive, Kind kind, LaneValue... operands) {
    Key key = new Key(primitive, kind, List.of(operands), primitive);
    LaneValue value = shared.get(key);
    if (value == null) {
      value = add(primitive, kind, key.operands(), primitive);
      shared.put(key, value);
    }
    return value;
  }

  LaneValue literal(Kind kind, Number number) {
    Key key = new Key(Primitive.LITERAL, kind, List.of(), number);
    LaneValue value = literals.get(key);
    if (value == null) {
      value = source(Primitive.LITERAL, kind, true, number);
      literals.put(key, value);
    }
    return value;
  }
}
