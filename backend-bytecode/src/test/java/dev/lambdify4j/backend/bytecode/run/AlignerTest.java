package dev.lambdify4j.backend.bytecode.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.backend.bytecode.lane.Kind;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;

class AlignerTest {
  private final Set<Integer> tried = new HashSet<>();
  private long now;

  /** The first trial of each start misses the cache, and the more so at the best start. */
  private int fastest(Kind kind, int first, int starts, int aligned) {
    return Aligner.fastest(
        kind,
        first,
        starts,
        () -> now,
        start -> now += tried.add(start) && start == aligned ? 1000 : start == aligned ? 10 : 20);
  }

  @Test
  void findsTheAlignedStartWhateverItsFirstTrialTook() {
    assertThat(fastest(Kind.DOUBLE, 16, 8, 21)).isEqualTo(21);
  }

  @Test
  void triesOnlyTheStartsThatAnArrayCanAlign() {
    assertThat(fastest(Kind.FLOAT, 0, 8, 6)).isEqualTo(6);
    assertThat(tried).containsExactlyInAnyOrder(0, 2, 4, 6);
  }

  @Test
  void keepsTheFirstStartIfTheClockIsTooCoarse() {
    assertThat(Aligner.fastest(Kind.DOUBLE, 32, 8, () -> 0, start -> {})).isEqualTo(32);
  }
}
