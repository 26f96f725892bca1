package dev.lambdify4j.benchmarks.comparison;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.NdArray;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleBinaryOperator;
import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.ExpressionEvaluator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** From a text of 30 operations to its first result. Each text is new, so no cache helps. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class CompileBenchmark {
  private static final String FORMULA =
      "sin(x)*exp(-y*y) + log(1 + x*x) + (2*x + 3*y*y - x*y)/(4 + cos(y)*x) - sqrt(x + y*7)*0.5 + x*y*x + ";
  private static final String JAVA = FORMULA.replaceAll("(sin|cos|exp|log|sqrt)", "Math.$1");
  private static final List<String> PARAMETERS = List.of("x", "y");

  private final Engine engine = Lambdify.builder().threads(1).build();
  private final double[] xs = new Random(1).doubles(100).toArray();
  private final double[] ys = new Random(2).doubles(100).toArray();
  private int constant;

  @Benchmark
  public double scalar() {
    return engine.compile(FORMULA + ++constant, PARAMETERS).applyAsDouble(xs[0], ys[0]);
  }

  @Benchmark
  public NdArray array() {
    return engine
        .compile(FORMULA + ++constant, PARAMETERS)
        .apply(NdArray.wrap(xs), NdArray.wrap(ys));
  }

  @Benchmark
  public double janinoScalar() throws CompileException {
    return janino().applyAsDouble(xs[0], ys[0]);
  }

  @Benchmark
  public double[] janinoArray() throws CompileException {
    DoubleBinaryOperator function = janino();
    double[] results = new double[xs.length];
    for (int i = 0; i < results.length; i++) {
      results[i] = function.applyAsDouble(xs[i], ys[i]);
    }
    return results;
  }

  private DoubleBinaryOperator janino() throws CompileException {
    return new ExpressionEvaluator()
        .createFastEvaluator(JAVA + ++constant, DoubleBinaryOperator.class, "x", "y");
  }

  /** Prints each benchmark's name and the microseconds of its best round, given how many rounds. */
  public static void main(String[] arguments) throws RunnerException, CompileException {
    double ours = new CompileBenchmark().scalar();
    double theirs = new CompileBenchmark().janinoScalar();
    if (!(Math.abs(ours - theirs) < 1e-12)) {
      throw new IllegalStateException("lambdify4j gives " + ours + ", but Janino " + theirs);
    }
    Runner runner =
        new Runner(
            new OptionsBuilder()
                .include(CompileBenchmark.class.getName())
                .forks(1)
                .warmupIterations(Integer.parseInt(arguments[0]))
                .warmupTime(TimeValue.milliseconds(800))
                .measurementIterations(Integer.parseInt(arguments[0]))
                .measurementTime(TimeValue.milliseconds(300))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build());
    for (RunResult result : runner.run()) {
      System.out.print(
          " "
              + result.getPrimaryResult().getLabel()
              + " "
              + result.getPrimaryResult().getStatistics().getMin());
    }
  }
}
