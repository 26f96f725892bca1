package dev.lambdify4j.backend.vector.tier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class WarmUpTest {
  private static final long BOXED = 10_000;

  private final FakeJvm jvm = new FakeJvm();
  private final WarmUp warmUp = new WarmUp(jvm, jvm, 0);
  private int fullCalls;
  private int calls;

  /** Code that allocates less once it has been called often enough. */
  private Rehearsal compiledAfter(long threshold, long bytesThen) {
    Runnable full =
        () -> {
          fullCalls++;
          jvm.bytes += calls++ < threshold ? BOXED : bytesThen;
        };
    return new Rehearsal(full, () -> calls++, BOXED);
  }

  @Test
  void reachesHotSpotsThresholdWithFewFullCallsAndNoPause() {
    assertThat(warmUp.compilesWithoutBoxes(compiledAfter(5_000, 0))).isTrue();
    assertThat(fullCalls).isLessThan(50);
    assertThat(jvm.now).isZero();
  }

  @Test
  void waitsForABusyCompiler() {
    assertThat(warmUp.compilesWithoutBoxes(compiledAfter(100_000, 0))).isTrue();
    assertThat(jvm.now).isPositive();
  }

  @Test
  void noticesAFewBoxes() {
    assertThat(warmUp.compilesWithoutBoxes(compiledAfter(5_000, 160))).isFalse();
  }

  @Test
  void givesUpOnCodeThatIsNeverCompiled() {
    assertThatThrownBy(() -> warmUp.compilesWithoutBoxes(compiledAfter(Long.MAX_VALUE, 0)))
        .isInstanceOf(WarmUp.Failure.class);
    assertThat(jvm.now).isLessThan(WarmUp.LONGEST_WAIT_NANOS * 11 / 10);
  }

  @Test
  void goesByTimeWhereBytesAreNotCounted() {
    jvm.countsBytes = false;
    assertThat(warmUp.compilesWithoutBoxes(compiledAfter(5_000, 0))).isTrue();
    assertThat(calls).isGreaterThan(20_000);
  }

  @Test
  void stopsAsSoonAsTheEngineCloses() {
    Runnable full =
        () -> {
          jvm.bytes += BOXED;
          jvm.closed = ++fullCalls == 7;
        };
    assertThatThrownBy(() -> warmUp.compilesWithoutBoxes(new Rehearsal(full, () -> {}, BOXED)))
        .isInstanceOf(CancellationException.class);
    assertThat(fullCalls).isEqualTo(7);
  }
}
