package dev.lambdify4j.backend.bytecode.plan;

import dev.lambdify4j.backend.bytecode.code.Access;
import dev.lambdify4j.backend.bytecode.lane.Kind;
import dev.lambdify4j.backend.bytecode.lane.LaneValue;
import dev.lambdify4j.backend.bytecode.run.FrameLayout;
import dev.lambdify4j.kernel.Instruction;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Gives each value room when it is first asked for some, and reuses that of dead values. */
final class Slots {
  private record Room(Access.Form form, Kind kind) {}

  private final FrameLayout layout;
  private final Predicate<LaneValue> moves;
  private final @Nullable Access[] borrowed;
  private final Map<List<Enum<?>>, Deque<Access>> free = new HashMap<>();

  /**
   * Starts with no room given out.
   *
   * @param moves tells whether a value needs a slot of its own, as opposed to a fixed block
   */
  Slots(FrameLayout layout, int valueCount, Predicate<LaneValue> moves) {
    this.layout = layout;
    this.moves = moves;
    borrowed = new Access[valueCount];
  }

  Access of(LaneValue value) {
    return switch (value.primitive()) {
      case INPUT -> layout.input((Integer) value.attribute());
      case OUTPUT, SCATTER -> layout.output((Integer) value.attribute());
      case CONSTANT -> layout.constant((Instruction) value.attribute());
      default -> scratchOf(value);
    };
  }

  private Access scratchOf(LaneValue value) {
    Access access = borrowed[value.id()];
    if (access == null) {
      access = borrow(value);
      borrowed[value.id()] = access;
    }
    return access;
  }

  /** Frees the room of a value that nothing reads any more, if it has borrowed some. */
  void release(LaneValue value) {
    Access access = borrowed[value.id()];
    if (access != null) {
      giveBack(value, access);
      borrowed[value.id()] = null;
    }
  }

  /** Returns room that could hold a value. That freed last is likeliest to be in cache. */
  Access borrow(LaneValue like) {
    Room room = roomFor(like);
    Access access = freeOf(room).pollLast();
    return access == null ? layout.addScratch(room.form(), room.kind()) : access;
  }

  void giveBack(LaneValue like, Access access) {
    freeOf(roomFor(like)).addLast(access);
  }

  private Deque<Access> freeOf(Room room) {
    return free.computeIfAbsent(List.of(room.form(), room.kind()), unused -> new ArrayDeque<>());
  }

  private Room roomFor(LaneValue value) {
    Access.Form varying = moves.test(value) ? Access.Form.MOVING : Access.Form.FIXED;
    return new Room(value.isUniform() ? Access.Form.UNIFORM : varying, value.kind().stored());
  }
}
