package dev.lambdify4j.backend.vector.tier;

import dev.lambdify4j.spi.CompiledKernel;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/** A {@link Race} of one kernel's codes for each bit length of a batch's length, and of a row's. */
public final class Races {
  private final Race[] races = new Race[2 * Integer.SIZE];

  /** Takes what each {@link Race} does. The last contender is the first tier. */
  public Races(List<CompiledKernel> contenders, float headStart, Jvm jvm) {
    Arrays.setAll(races, unused -> new Race(contenders, headStart, jvm));
  }

  public CompiledKernel ofBatches(int length) {
    return races[Integer.numberOfLeadingZeros(length)];
  }

  public CompiledKernel ofRows(int length) {
    return races[Integer.SIZE + Integer.numberOfLeadingZeros(length)];
  }

  /** Returns the end of a sentence, which names the lengths for which the first tier has won. */
  public String exceptions() {
    StringJoiner lengths = new StringJoiner(", ", ", but loops were timed as faster on ", "");
    for (int i = races.length - 1; i >= 0; i--) {
      if (races[i].isLastLeading()) {
        long least = 1L << (Integer.SIZE - 1 - i % Integer.SIZE);
        lengths.add(
            (i < Integer.SIZE ? "batches of " : "rows of ") + least + " to " + (2 * least - 1));
      }
    }
    return lengths.setEmptyValue("").toString();
  }
}
