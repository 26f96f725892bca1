package dev.lambdify4j.backend.bytecode.code;

import dev.lambdify4j.backend.bytecode.lane.LaneValue;
import dev.lambdify4j.backend.bytecode.lane.Primitive;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Collects the lines of a stage, and the places that they refer to. */
public final class StageDraft {
  private final List<Line> lines = new ArrayList<>();
  private final List<Integer> places = new ArrayList<>();
  private final Map<Integer, Integer> indexOfSlot = new HashMap<>();
  private final Map<LaneValue, Integer> lineOf = new HashMap<>();
  private final Function<LaneValue, Access> accessOf;

  /** Starts a stage that reads from memory each operand that it does not compute itself. */
  public StageDraft(Function<LaneValue, Access> accessOf) {
    this.accessOf = accessOf;
  }

  /** Computes a value. */
  public void compute(LaneValue value) {
    Primitive primitive =
        switch (value.primitive()) {
          case OUTPUT, GATHER, SCATTER -> Primitive.CONVERT;
          default -> value.primitive();
        };
    boolean attributed = primitive == Primitive.CALL || primitive == Primitive.RESCUE;
    compute(value, primitive, attributed ? value.attribute() : primitive);
  }

  /** Computes a load from the table in a slot, or a check whose instruction is in a slot. */
  public void compute(LaneValue value, int slot) {
    compute(value, value.primitive(), refer(Access.of(Access.Form.OBJECT, slot)));
  }

  private void compute(LaneValue value, Primitive primitive, Object attribute) {
    List<Integer> operands = new ArrayList<>(value.operands().size());
    for (LaneValue operand : value.operands()) {
      operands.add(read(operand));
    }
    lineOf.put(value, add(new Line(primitive, value.kind(), operands, attribute)));
  }

  /** Stores a computed value. */
  public void write(LaneValue value) {
    add(
        new Line(
            Primitive.OUTPUT, value.kind(), List.of(read(value)), refer(accessOf.apply(value))));
  }

  /** Flags the chunks in which a mask holds. */
  public void flag(LaneValue mask) {
    add(new Line(Primitive.FLAG, mask.kind(), List.of(read(mask)), Primitive.FLAG));
  }

  int read(LaneValue value) {
    Integer known = lineOf.get(value);
    if (known != null) {
      return known;
    }
    lineOf.put(value, lines.size());
    return add(
        value.primitive() == Primitive.LITERAL
            ? new Line(Primitive.LITERAL, value.kind(), List.of(), value.attribute())
            : new Line(Primitive.INPUT, value.kind(), List.of(), refer(accessOf.apply(value))));
  }

  /** Moves an access's place out of the code, unless it is fixed. */
  private Access refer(Access access) {
    if (access.form() == Access.Form.FIXED) {
      return access;
    }
    Integer shared =
        access.form() == Access.Form.MOVING || access.form() == Access.Form.WHOLE
            ? indexOfSlot.putIfAbsent(access.place(), places.size())
            : null;
    if (shared != null) {
      return access.at(shared);
    }
    places.add(access.place());
    return access.at(places.size() - 1);
  }

  private int add(Line line) {
    lines.add(line);
    return lines.size() - 1;
  }

  List<Line> lines() {
    return lines;
  }

  public int[] places() {
    return places.stream().mapToInt(Integer::intValue).toArray();
  }
}
