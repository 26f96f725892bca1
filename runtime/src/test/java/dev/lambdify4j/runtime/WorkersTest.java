package dev.lambdify4j.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkersTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 7})
  void everyTaskRunsOnce(int threads) {
    Workers workers = new Workers(threads);
    for (int tasks = 0; tasks < 70; tasks++) {
      AtomicIntegerArray runs = new AtomicIntegerArray(tasks);
      workers.run(tasks, new Control(Duration.ZERO), () -> runs::incrementAndGet);
      assertThat(IntStream.range(0, tasks).filter(task -> runs.get(task) != 1)).isEmpty();
    }
    workers.close();
  }

  @Test
  void twoThreadsStartAtOppositeEndsAndThenHelpOthers() {
    TaskRanges ranges = new TaskRanges(8, 4);
    assertThat(IntStream.of(0, 1, 2, 3, 1, 1, 1, 0, 0).map(ranges::take))
        .containsExactly(0, 3, 4, 7, 2, 1, 6, 5, TaskRanges.NONE);
  }

  @Test
  void aWorkerDoesNotSeeTheCallersThreadLocals() {
    InheritableThreadLocal<String> request = new InheritableThreadLocal<>();
    request.set("first");
    List<String> seen = new CopyOnWriteArrayList<>();
    CountDownLatch both = new CountDownLatch(2);
    Workers workers = new Workers(2);
    workers.run(
        2,
        new Control(Duration.ZERO),
        () ->
            task -> {
              seen.add(String.valueOf(request.get()));
              both.countDown();
              while (both.getCount() > 0) {
                Thread.yield();
              }
            });
    workers.close();
    assertThat(seen).containsExactlyInAnyOrder("first", "null");
  }
}
