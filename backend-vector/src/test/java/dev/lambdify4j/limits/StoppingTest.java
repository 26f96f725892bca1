package dev.lambdify4j.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.NdArray;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each of these evaluations would take days, so the time cap only tells a stop from none. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class StoppingTest {
  private static final String ENDLESS = "Sum(sin(k*x), (k, 1, 10**15))";
  private static final NdArray MANY = NdArray.scalar(0.5).broadcastTo(200_000);

  @ParameterizedTest
  @MethodSource(Engines.EACH)
  void theDeadlineStopsEveryShapeOfLongWork(String backend) {
    List<String> texts =
        List.of(
            ENDLESS,
            "Sum(k, (k, 1, 10**15)) + x",
            "Sum(x, (k, 0, 9223372036854775807))",
            "Sum(".repeat(12) + "x*k" + ", (k, k, k + 9))".repeat(11) + ", (k, 1, 999))",
            "Product(x, (k, 1, i64(x*1e15))) if x > 0 else 0",
            "sum(Sum([x, k]*x, (k, 1, 10**15)))",
            "diff(" + ENDLESS + ", x)");
    try (Engine engine = Engines.on(backend).threads(3).deadline(Duration.ofMillis(20)).build()) {
      for (String text : texts) {
        Formula formula = engine.compile(text);
        assertPassesDeadline(text, () -> formula.apply(MANY));
        assertPassesDeadline(text, () -> formula.apply(NdArray.wrap(new double[] {1, 2})));
        assertPassesDeadline(text, () -> formula.applyAsDouble(0.5));
        assertPassesDeadline(text, () -> formula.as(DoubleUnaryOperator.class).applyAsDouble(0.5));
      }
    }
  }

  private static void assertPassesDeadline(String text, Runnable call) {
    assertThatThrownBy(call::run, text).hasMessageContaining("lambdify.deadline");
  }

  @ParameterizedTest
  @MethodSource(Engines.EACH)
  void anInterruptStopsTheCallerAndItsWorkers(String backend) throws Exception {
    Set<Thread> working = ConcurrentHashMap.newKeySet();
    CountDownLatch twoAreWorking = new CountDownLatch(2);
    AtomicLong terms = new AtomicLong();
    DoubleUnaryOperator counted =
        value -> {
          if (working.add(Thread.currentThread())) {
            twoAreWorking.countDown();
          }
          return terms.incrementAndGet();
        };
    try (Engine engine = Engines.on(backend).threads(2).function("counted", counted).build()) {
      Formula formula = engine.compile("Sum(counted(k*x), (k, 1, 10**15))");
      FutureTask<Boolean> call =
          new FutureTask<>(
              () -> {
                assertThatThrownBy(() -> formula.apply(NdArray.wrap(new double[200_000])))
                    .hasMessageContaining("interrupted");
                return Thread.currentThread().isInterrupted();
              });
      Thread caller = new Thread(call);
      caller.setDaemon(true);
      caller.start();
      twoAreWorking.await();
      caller.interrupt();
      assertThat(call.get()).as("the interrupt stays set").isTrue();
      long termsAtTheEnd = terms.get();
      assertThat(engine.compile("x + 1").apply(MANY).getDouble(199_999)).isEqualTo(1.5);
      assertThat(terms).hasValue(termsAtTheEnd);
    }
  }

  @ParameterizedTest
  @MethodSource(Engines.EACH)
  void anInterruptStopsAScalarCall(String backend) {
    Formula formula = Engines.on(backend).build().compile(ENDLESS);
    DoubleUnaryOperator direct = formula.as(DoubleUnaryOperator.class);
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> formula.applyAsDouble(1)).hasMessageContaining("interrupted");
    assertThatThrownBy(() -> direct.applyAsDouble(1)).hasMessageContaining("interrupted");
    assertThat(Thread.interrupted()).isTrue();
  }
}
