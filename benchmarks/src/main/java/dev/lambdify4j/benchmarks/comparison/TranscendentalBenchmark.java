package dev.lambdify4j.benchmarks.comparison;

import dev.lambdify4j.Call;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.Outputs;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The headline formula as an ordinary JMH benchmark, in a JVM of its own and per element. It checks
 * the comparison's shorter method, and suits JMH's profilers.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(TranscendentalBenchmark.ELEMENTS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class TranscendentalBenchmark {
  static final int ELEMENTS = 1 << 20;

  private final double[] xs = new Random(1).doubles(ELEMENTS, -2, 2).toArray();
  private final double[] ys = new Random(2).doubles(ELEMENTS, -2, 2).toArray();
  private final double[] results = new double[ELEMENTS];
  private final Call call =
      Lambdify.builder()
          .backend("vector")
          .threads(1)
          .build()
          .compile("sin(x)*exp(-y*y) + log(1 + x*x)")
          .call()
          .with("x", xs)
          .with("y", ys)
          .into("result", results);

  @Benchmark
  public Outputs vector() {
    return call.evaluate();
  }

  @Benchmark
  public double[] handwritten() {
    for (int i = 0; i < ELEMENTS; i++) {
      results[i] = Math.sin(xs[i]) * Math.exp(-ys[i] * ys[i]) + Math.log(1 + xs[i] * xs[i]);
    }
    return results;
  }
}
