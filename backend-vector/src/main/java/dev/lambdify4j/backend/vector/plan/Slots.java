package dev.lambdify4j.backend.vector.plan;

import dev.lambdify4j.backend.vector.lane.Kind;
import dev.lambdify4j.backend.vector.lane.Primitive;
import dev.lambdify4j.backend.vector.lane.Value;
import dev.lambdify4j.backend.vector.run.FrameLayout;
import dev.lambdify4j.kernel.Instruction;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/** Gives each value a slot when it is first asked for one, and reuses those of dead values. */
final class Slots {
  private static final int NONE = -1;

  private final FrameLayout layout;
  private final int[] slots;
  private final Map<FrameLayout.Scratch, Deque<Integer>> free = new HashMap<>();

  Slots(FrameLayout layout, int valueCount) {
    this.layout = layout;
    slots = new int[valueCount];
    Arrays.fill(slots, NONE);
  }

  int of(Value value) {
    if (slots[value.id()] == NONE) {
      slots[value.id()] =
          switch (value.primitive()) {
            case INPUT -> layout.inputSlot((Integer) value.attribute());
            case OUTPUT -> layout.outputSlot((Integer) value.attribute());
            case CONSTANT -> layout.addFixed(arrayOf((Instruction) value.attribute()));
            default -> borrow(value);
          };
    }
    return slots[value.id()];
  }

  private static Object arrayOf(Instruction constant) {
    return switch (Kind.of(constant.type())) {
      case DOUBLE -> new double[] {constant.doubleValue()};
      case FLOAT -> new float[] {(float) constant.doubleValue()};
      case LONG -> new long[] {constant.longValue()};
      default -> new boolean[] {constant.longValue() != 0};
    };
  }

  /** Frees the slot of a value that nothing reads any more, if it has a borrowed one. */
  void release(Value value) {
    boolean borrowed =
        value.primitive() != Primitive.INPUT && value.primitive() != Primitive.CONSTANT;
    if (borrowed && slots[value.id()] != NONE) {
      giveBack(value, slots[value.id()]);
      slots[value.id()] = NONE;
    }
  }

  /** Returns a slot that could hold a value. The one freed last is likeliest to be in cache. */
  int borrow(Value like) {
    Integer slot = freeFor(like).pollLast();
    return slot == null ? layout.addScratch(scratchFor(like)) : slot;
  }

  void giveBack(Value like, int slot) {
    freeFor(like).addLast(slot);
  }

  private Deque<Integer> freeFor(Value like) {
    return free.computeIfAbsent(scratchFor(like), unused -> new ArrayDeque<>());
  }

  private static FrameLayout.Scratch scratchFor(Value value) {
    return new FrameLayout.Scratch(value.kind().stored(), value.isUniform());
  }
}
