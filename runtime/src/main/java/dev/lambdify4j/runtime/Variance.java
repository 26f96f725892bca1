package dev.lambdify4j.runtime;

import java.util.Arrays;

/**
 * For each input, the batch axes along which it varies: all that a {@link BroadcastPlan} depends
 * on.
 */
final class Variance {
  private final int[] axesByInput;
  private final int allAxes;

  private Variance(int[] axesByInput, int allAxes) {
    this.axesByInput = axesByInput;
    this.allAxes = allAxes;
  }

  /**
   * Describes a layout.
   *
   * @param byAxis false to tell only scalars from the rest
   */
  static Variance of(Layout layout, boolean byAxis) {
    int allAxes = (1 << layout.rank()) - 1;
    int[] axes = new int[layout.inputCount()];
    for (int input = 0; input < axes.length; input++) {
      int own = layout.axesOf(input);
      axes[input] = byAxis || own == 0 ? own : allAxes;
    }
    return new Variance(axes, allAxes);
  }

  int[] axesByInput() {
    return axesByInput;
  }

  int allAxes() {
    return allAxes;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Variance that
        && allAxes == that.allAxes
        && Arrays.equals(axesByInput, that.axesByInput);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(axesByInput) + allAxes;
  }
}
