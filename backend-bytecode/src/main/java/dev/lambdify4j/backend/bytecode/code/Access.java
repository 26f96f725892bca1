package dev.lambdify4j.backend.bytecode.code;

import dev.lambdify4j.backend.bytecode.lane.Kind;
import java.util.List;

/**
 * Where a stage finds the elements of a value.
 *
 * <p>A frame's first slots hold its slabs, one array for each kind, with uniform values at the
 * start and blocks of scratch from the slot's offset on.
 *
 * @param place a slot of the frame or a position in a slab, as the form says
 * @param step the distance from one element to the next
 * @param distance how far the first element is past the slot's offset
 */
public record Access(Form form, int place, int step, int distance) {
  /** The kinds of array, each at the slot of its slab. */
  public static final List<Kind> SLABS =
      List.of(Kind.DOUBLE, Kind.FLOAT, Kind.LONG, Kind.INT, Kind.BOOLEAN);

  /** What the place of an access is. */
  public enum Form {
    /** A position in the slab, whichever the element. */
    UNIFORM,
    /**
     * The number of a block in the slab. It is written into the code, where all such blocks share
     * one register and one bounds check.
     */
    FIXED,
    /** A slot, whose array and offset may change from run to run. */
    MOVING,

    /** A slot whose elements start its array, so that a loop has one index for all such. */
    WHOLE,
    /** A slot that holds a table or an instruction. */
    OBJECT
  }

  public static int slabOf(Kind kind) {
    return SLABS.indexOf(kind.stored());
  }

  public static Access of(Form form, int place) {
    return new Access(form, place, 1, 0);
  }

  Access at(int otherPlace) {
    return new Access(form, otherPlace, step, distance);
  }

  // Written out: a fresh JVM takes longer to link the generated ones than to plan a kernel.
  @Override
  public boolean equals(Object other) {
    return other instanceof Access that
        && form == that.form
        && place == that.place
        && step == that.step
        && distance == that.distance;
  }

  @Override
  public int hashCode() {
    return ((form.hashCode() * 31 + place) * 31 + step) * 31 + distance;
  }
}
