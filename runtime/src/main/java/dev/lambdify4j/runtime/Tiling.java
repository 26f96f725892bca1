package dev.lambdify4j.runtime;

import java.util.Arrays;

/**
 * Cuts a reduction's layout into tiles. A tile has the inner axes whole, a range of the <i>cut</i>
 * axis, and one index of each outer axis, so a short tile is the start of a full one. The tiles
 * that join the same totals are the <i>steps</i> of one <i>group</i>.
 */
final class Tiling {
  private final Layout layout;
  private final int[] tile;
  private final int[] counts;
  private final boolean[] reduced;
  private final int cut;
  private long groups = 1;
  private long steps = 1;

  /**
   * Chooses tiles of about some number of elements.
   *
   * @param total an operand that is reduced
   */
  Tiling(Layout layout, int total, int capacity) {
    this.layout = layout;
    int[] shape = layout.shape();
    tile = new int[shape.length];
    counts = new int[shape.length];
    reduced = new boolean[shape.length];
    Arrays.fill(tile, 1);
    int axis = shape.length - 1;
    int room = capacity;
    for (; axis > 0 && shape[axis] <= room; axis--) {
      tile[axis] = shape[axis];
      room /= shape[axis];
    }
    cut = axis;
    tile[cut] = Math.min(shape[cut], room);
    for (axis = 0; axis < shape.length; axis++) {
      counts[axis] = (shape[axis] - 1) / tile[axis] + 1;
      reduced[axis] = layout.stride(total, axis) == 0;
      groups *= reduced[axis] ? 1 : counts[axis];
      steps *= reduced[axis] ? counts[axis] : 1;
    }
  }

  /** Returns the shape of a full tile. */
  int[] tile() {
    return tile;
  }

  /** Returns the shape of a full tile's totals. */
  int[] totals() {
    int[] kept = tile.clone();
    for (int axis = 0; axis < kept.length; axis++) {
      kept[axis] = reduced[axis] ? 1 : kept[axis];
    }
    return kept;
  }

  int cut() {
    return cut;
  }

  boolean isReduced(int axis) {
    return reduced[axis];
  }

  long groups() {
    return groups;
  }

  long steps() {
    return steps;
  }

  /** Sets the index of a tile's first element, and returns its extent along the cut axis. */
  int locate(long group, long step, int[] corner) {
    long groupsLeft = group;
    long stepsLeft = step;
    for (int axis = cut; axis >= 0; axis--) {
      long left = reduced[axis] ? stepsLeft : groupsLeft;
      long outer = left < counts[axis] ? 0 : left / counts[axis];
      corner[axis] = (int) (left - outer * counts[axis]) * tile[axis];
      stepsLeft = reduced[axis] ? outer : stepsLeft;
      groupsLeft = reduced[axis] ? groupsLeft : outer;
    }
    return Math.min(tile[cut], layout.shape()[cut] - corner[cut]);
  }

  /** Returns how far from an operand's first slot a tile starts. */
  int distance(int operand, int[] corner) {
    int distance = 0;
    for (int axis = 0; axis <= cut; axis++) {
      distance += corner[axis] * layout.stride(operand, axis);
    }
    return distance;
  }
}
