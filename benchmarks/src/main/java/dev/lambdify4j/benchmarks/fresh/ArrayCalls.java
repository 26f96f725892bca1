package dev.lambdify4j.benchmarks.fresh;

import dev.lambdify4j.Call;
import dev.lambdify4j.Lambdify;
import java.util.Arrays;
import java.util.Random;

/**
 * Calls one formula on arrays, on one thread, and prints nanoseconds and the sum of its results.
 */
public final class ArrayCalls {
  private static final int ELEMENTS = 1 << 20;
  private static final int CALLS = 100;
  private static final long STEADY_AFTER_NANOS = 2_500_000_000L;

  private final double[] x = samples(1);
  private final double[] y = samples(2);
  private final double[] results = new double[ELEMENTS];

  private ArrayCalls() {}

  /** A plain loop, since a stream would link lambdas before the clock starts. */
  private static double[] samples(long seed) {
    Random random = new Random(seed);
    double[] values = new double[ELEMENTS];
    for (int i = 0; i < values.length; i++) {
      values[i] = 0.1 + 2 * random.nextDouble();
    }
    return values;
  }

  /**
   * Takes {@code lambdify4j} or {@code loop}, and then {@code total} for the time of 100 calls with
   * all that comes before them, or {@code steady} for that of the best of many.
   */
  public static void main(String[] arguments) {
    ArrayCalls arrays = new ArrayCalls();
    boolean steady = arguments[1].equals("steady");
    long start = System.nanoTime();
    Runnable call = arguments[0].equals("loop") ? arrays.new Loop() : arrays.new Ours();
    long best = Long.MAX_VALUE;
    long now = System.nanoTime();
    for (int calls = 0; steady ? now - start < STEADY_AFTER_NANOS : calls < CALLS; calls++) {
      long before = now;
      call.run();
      now = System.nanoTime();
      best = Math.min(best, now - before);
    }
    System.out.println((steady ? best : now - start) + " " + Arrays.stream(arrays.results).sum());
  }

  private final class Loop implements Runnable {
    @Override
    public void run() {
      loop(x, y, results);
    }

    private static void loop(double[] x, double[] y, double[] results) {
      for (int i = 0; i < results.length; i++) {
        results[i] = Math.cos(3 * x[i]) * Math.exp(-y[i]) + Math.log(x[i] + y[i]);
      }
    }
  }

  private final class Ours implements Runnable {
    private final Call call =
        Lambdify.builder()
            .threads(1)
            .build()
            .compile(FirstResult.FORMULA)
            .call()
            .with("x", x)
            .with("y", y)
            .into("result", results);

    @Override
    public void run() {
      call.evaluate();
    }
  }
}
