package dev.lambdify4j.limits;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.NdArray;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SharingTest {
  private static final int THREADS = 16;
  private static final int LENGTH = 3_001;

  /** The threads start together on a cold formula, and go on well past its change of tier. */
  @ParameterizedTest
  @CsvSource({"interpreter, 5", "bytecode, 20", "vector, 400"})
  void eachOfSixteenThreadsGetsItsOwnResult(String backend, int calls) throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    try (Engine engine = Engines.on(backend).tiering(true).threads(2).build()) {
      Formula formula = engine.compile("sqrt(a)*sin(x) + (exp(-x) if x > a else x*a)");
      CyclicBarrier start = new CyclicBarrier(THREADS);
      List<Callable<Double>> callers =
          IntStream.range(0, THREADS)
              .<Callable<Double>>mapToObj(a -> () -> worstError(formula, a, calls, start))
              .toList();
      for (Future<Double> error : pool.invokeAll(callers)) {
        assertThat(error.get()).isLessThan(1e-12);
      }
    } finally {
      pool.shutdownNow();
    }
  }

  private static double worstError(Formula formula, double a, int calls, CyclicBarrier start)
      throws Exception {
    double[] xs = IntStream.range(0, LENGTH).mapToDouble(i -> i * 0.01 + a / 7).toArray();
    double[] expected = new double[LENGTH];
    for (int i = 0; i < LENGTH; i++) {
      expected[i] = Math.sqrt(a) * Math.sin(xs[i]) + (xs[i] > a ? Math.exp(-xs[i]) : xs[i] * a);
    }
    start.await();
    double worst = 0;
    for (int call = 0; call < calls; call++) {
      double[] actual = formula.apply(NdArray.scalar(a), NdArray.wrap(xs)).toDoubleArray();
      worst = Math.max(worst, Math.abs(formula.applyAsDouble(a, xs[call]) - expected[call]));
      for (int i = 0; i < LENGTH; i++) {
        worst = Math.max(worst, Math.abs(actual[i] - expected[i]));
      }
    }
    return worst;
  }
}
