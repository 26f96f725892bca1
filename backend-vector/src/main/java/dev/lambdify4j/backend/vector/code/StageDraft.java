package dev.lambdify4j.backend.vector.code;

import dev.lambdify4j.backend.vector.lane.Primitive;
import dev.lambdify4j.backend.vector.lane.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;

/** Collects the lines of a stage, and the slots that its ports stand for. */
public final class StageDraft {
  private final List<Line> lines = new ArrayList<>();
  private final List<Integer> slots = new ArrayList<>();
  private final Map<Value, Integer> lineOf = new HashMap<>();
  private final ToIntFunction<Value> slotOf;

  /** Starts a stage that reads from memory each operand that it does not compute itself. */
  public StageDraft(ToIntFunction<Value> slotOf) {
    this.slotOf = slotOf;
  }

  /** Computes a value. */
  public void compute(Value value) {
    List<Integer> operands = new ArrayList<>(value.operands().size());
    for (Value operand : value.operands()) {
      operands.add(read(operand));
    }
    Primitive primitive =
        value.primitive() == Primitive.OUTPUT ? Primitive.CONVERT : value.primitive();
    boolean attributed = primitive == Primitive.CALL || primitive == Primitive.RESCUE;
    lineOf.put(
        value,
        add(
            new Line(
                primitive, value.kind(), operands, attributed ? value.attribute() : primitive)));
  }

  /** Computes a load from the table in a slot, or a check whose instruction is in a slot. */
  public void compute(Value value, int slot) {
    compute(value);
    slots.add(slot);
  }

  /** Stores a computed value in its slot. */
  public void write(Value value) {
    Access access = value.primitive() == Primitive.OUTPUT ? Access.BATCH : Access.SCRATCH;
    add(new Line(Primitive.OUTPUT, value.kind(), List.of(read(value)), access));
    slots.add(slotOf.applyAsInt(value));
  }

  /** Flags the chunks in which a mask holds. */
  public void flag(Value mask) {
    add(new Line(Primitive.FLAG, mask.kind(), List.of(read(mask)), Primitive.FLAG));
  }

  int read(Value value) {
    Integer known = lineOf.get(value);
    if (known != null) {
      return known;
    }
    lineOf.put(value, lines.size());
    if (value.primitive() == Primitive.LITERAL) {
      return add(new Line(Primitive.LITERAL, value.kind(), List.of(), value.attribute()));
    }
    Access varying = value.primitive() == Primitive.INPUT ? Access.BATCH : Access.SCRATCH;
    slots.add(slotOf.applyAsInt(value));
    return add(
        new Line(
            Primitive.INPUT,
            value.kind(),
            List.of(),
            value.isUniform() ? Access.UNIFORM : varying));
  }

  private int add(Line line) {
    lines.add(line);
    return lines.size() - 1;
  }

  List<Line> lines() {
    return lines;
  }

  public int[] slots() {
    return slots.stream().mapToInt(Integer::intValue).toArray();
  }
}
