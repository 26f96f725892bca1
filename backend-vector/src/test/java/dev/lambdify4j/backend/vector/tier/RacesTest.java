package dev.lambdify4j.backend.vector.tier;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.spi.Batch;
import dev.lambdify4j.spi.CompiledKernel;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;

class RacesTest {
  private final FakeJvm jvm = new FakeJvm();
  private final Contender vectors = new Contender(length -> 50 + length);
  private final Contender loops = new Contender(length -> 3 * length);
  private Races races = new Races(List.of(vectors, loops), 1, jvm);

  private final class Contender implements CompiledKernel {
    IntUnaryOperator nanos;
    int runs;

    Contender(IntUnaryOperator nanos) {
      this.nanos = nanos;
    }

    @Override
    public void run(Batch batch) {
      runs++;
      jvm.now += nanos.applyAsInt(batch.length());
    }
  }

  private void run(int batches, int length) {
    Batch batch =
        (Batch)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Batch.class},
                (proxy, method, arguments) -> length);
    vectors.runs = 0;
    loops.runs = 0;
    for (int i = 0; i < batches; i++) {
      races.ofBatches(length).run(batch);
    }
  }

  @Test
  void eachLengthHasAWinnerOfItsOwn() {
    run(200_000, 10);
    run(200_000, 100);
    assertThat(races.exceptions()).endsWith("faster on batches of 8 to 15");
    run(100, 10);
    assertThat(loops.runs).isEqualTo(100);
    run(100, 100);
    assertThat(vectors.runs).isEqualTo(100);
  }

  @Test
  void farSlowerLoopsAreTriedOnce() {
    loops.nanos = length -> 10 * length;
    run(100, 20_000);
    assertThat(loops.runs).isPositive();
    run(10_000, 20_000);
    assertThat(loops.runs).isZero();
    assertThat(races.exceptions()).isEmpty();
  }

  @Test
  void aNarrowLeadOnLongBatchesIsNotEnough() {
    races = new Races(List.of(vectors, loops), 1.25f, jvm);
    loops.nanos = length -> length * 11 / 10;
    run(1000, 20_000);
    assertThat(races.exceptions()).contains("batches of 16384 to 32767");
  }

  @Test
  void aSlowSpellDuringAnyHeatIsPutRight() {
    run(1 << 20, 20_000);
    vectors.nanos = length -> 100 * length;
    run(100, 20_000);
    assertThat(races.exceptions()).isNotEmpty();
    vectors.nanos = length -> length;
    run(1 << 19, 20_000);
    assertThat(races.exceptions()).isEmpty();
  }
}
