package dev.lambdify4j.backend.vector.tier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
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

  private boolean isClean(Rehearsal rehearsal) {
    return warmUp.compile(List.of(rehearsal)).isEmpty();
  }

  /** Code that allocates less from some time on. */
  private Rehearsal compiledAt(long nanos, long bytesThen) {
    return new Rehearsal(() -> jvm.bytes += jvm.now < nanos ? BOXED : bytesThen, () -> {}, BOXED);
  }

  @Test
  void goesOnWaitingWhileC2GetsThroughSeveralMethods() {
    long step = WarmUp.LONGEST_WAIT_NANOS * 3 / 4;
    List<Rehearsal> methods =
        List.of(compiledAt(3 * step, 0), compiledAt(step, 160), compiledAt(2 * step, 0));
    assertThat(warmUp.compile(methods).stream()).containsExactly(1);
  }

  @Test
  void reachesHotSpotsThresholdWithFewFullCalls() {
    assertThat(isClean(compiledAfter(5_000, 0))).isTrue();
    assertThat(fullCalls).isLessThan(100);
  }

  @Test
  void waitsForABusyCompiler() {
    assertThat(isClean(compiledAfter(50_000, 0))).isTrue();
    assertThat(jvm.now).isPositive();
  }

  @Test
  void noticesAFewBoxes() {
    assertThat(isClean(compiledAfter(5_000, 160))).isFalse();
  }

  @Test
  void givesUpOnCodeThatIsNeverCompiled() {
    assertThatThrownBy(() -> isClean(compiledAfter(Long.MAX_VALUE, 0)))
        .isInstanceOf(WarmUp.Failure.class);
    assertThat(jvm.now).isLessThan(WarmUp.LONGEST_WAIT_NANOS * 11 / 10);
  }

  @Test
  void goesByTimeWhereBytesAreNotCounted() {
    jvm.countsBytes = false;
    assertThat(isClean(compiledAfter(5_000, 0))).isTrue();
    assertThat(calls).isGreaterThan(10_000);
  }

  @Test
  void stopsAsSoonAsTheEngineCloses() {
    Runnable full =
        () -> {
          jvm.bytes += BOXED;
          jvm.closed = ++fullCalls == 7;
        };
    assertThatThrownBy(() -> isClean(new Rehearsal(full, () -> {}, BOXED)))
        .isInstanceOf(CancellationException.class);
    assertThat(fullCalls).isEqualTo(7);
  }
}
