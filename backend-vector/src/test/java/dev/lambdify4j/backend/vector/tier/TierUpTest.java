package dev.lambdify4j.backend.vector.tier;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class TierUpTest implements TierUp.Candidate {
  private static final long PATIENCE = 1000;

  private final FakeJvm jvm = new FakeJvm();
  private final TierUp tierUp = new TierUp(jvm, jvm, this, PATIENCE);
  private final Logger logger = Logger.getLogger("dev.lambdify4j");
  private final List<String> log = new ArrayList<>();
  private Runnable warming = () -> {};
  private int attempts;

  @Override
  public void promote(WarmUp warmUp) {
    assertThat(warmUp.earlierFailures()).isEqualTo(attempts++);
    warming.run();
  }

  @Override
  public String subject() {
    return "the code";
  }

  @BeforeEach
  void listen() {
    Thread own = Thread.currentThread();
    logger.setLevel(Level.FINE);
    logger.setFilter(
        entry -> {
          if (Thread.currentThread() == own) {
            log.add(entry.getLevel() + " " + entry.getMessage());
          }
          return false;
        });
  }

  @AfterEach
  void stopListening() {
    logger.setLevel(null);
    logger.setFilter(null);
  }

  private void spend(long nanos) {
    tierUp.spend(nanos);
    jvm.catchUp();
  }

  @Test
  void startsOneWarmUpWhenThePatienceIsUsedUp() {
    warming = () -> jvm.now += 42_000_000;
    tierUp.spend(PATIENCE - 1);
    assertThat(jvm.waiting).isEmpty();
    assertThat(tierUp.state()).contains("not yet run for long enough");
    tierUp.spend(1);
    tierUp.spend(PATIENCE);
    assertThat(jvm.waiting).hasSize(1);
    assertThat(tierUp.state()).contains("being warmed up");
    jvm.catchUp();
    assertThat(tierUp.isPending()).isFalse();
    assertThat(log)
        .containsExactly("FINE the code: vector code is ready, after a warm-up of 42 ms");
  }

  @Test
  void withoutC2ItSaysSoAndTriesNothing() {
    jvm.hasC2 = false;
    spend(PATIENCE);
    assertThat(attempts).isZero();
    assertThat(tierUp.isPending()).isFalse();
    assertThat(tierUp.state()).contains("C2", "-Xint");
    assertThat(log).hasSize(1);
  }

  @Test
  void closingCancelsAWarmUpThatIsWaiting() {
    tierUp.spend(PATIENCE);
    jvm.closed = true;
    jvm.catchUp();
    assertThat(attempts).isZero();
    assertThat(tierUp.state()).contains("cancelled");
  }

  @Test
  void anErrorIsLoggedOnceAndALaterAttemptSucceeds() {
    warming =
        () -> {
          throw new OutOfMemoryError("Metaspace");
        };
    spend(PATIENCE);
    assertThat(tierUp.state()).contains("Metaspace", "tried again");
    spend(PATIENCE);
    assertThat(attempts).isEqualTo(1);
    spend(3 * PATIENCE);
    warming = () -> {};
    spend(16 * PATIENCE);
    assertThat(tierUp.isPending()).isFalse();
    assertThat(log).map(line -> line.split(" ")[0]).containsExactly("WARNING", "FINE", "FINE");
  }

  @Test
  void noNumberOfSlowSpellsEndsTheAttempts() {
    warming =
        () -> {
          throw new WarmUp.Failure("too slow");
        };
    for (int i = 0; i < 100; i++) {
      spend(TierUp.LONGEST_PATIENCE_NANOS);
    }
    assertThat(attempts).isEqualTo(100);
    assertThat(log).allMatch(line -> line.startsWith("FINE the code: too slow"));
  }

  @Test
  void aFullQueueIsAskedAgain() {
    jvm.hasRoom = false;
    spend(PATIENCE);
    assertThat(tierUp.state()).contains("too much to do");
    jvm.hasRoom = true;
    spend(PATIENCE);
    assertThat(attempts).isEqualTo(1);
  }
}
