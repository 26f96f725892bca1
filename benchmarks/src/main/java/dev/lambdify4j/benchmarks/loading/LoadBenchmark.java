package dev.lambdify4j.benchmarks.loading;

import dev.lambdify4j.Call;
import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.Outputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Loads the pendulum with its Jacobian, beside compiling it from text. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class LoadBenchmark {
  private static final String JACOBIAN =
      "\nslopes = jacobian(forcing, [q0, q1, q2, q3, q4, q5, u0, u1, u2, u3, u4, u5])";

  @Param("")
  public String file = "";

  private final Engine engine = Lambdify.builder().threads(1).build();
  private String text = "";
  private byte[] saved = {};

  @Setup
  public void prepare() throws IOException {
    text = Files.readString(Path.of(file)) + JACOBIAN;
    saved = compile().toBytes();
  }

  @Benchmark
  public Formula compile() {
    return engine.compile(text);
  }

  @Benchmark
  public Formula load() {
    return engine.load(saved);
  }

  @Benchmark
  public Outputs compileAndCall() {
    return callOnce(compile());
  }

  @Benchmark
  public Outputs loadAndCall() {
    return callOnce(load());
  }

  private static Outputs callOnce(Formula formula) {
    Call call = formula.call();
    formula.parameters().forEach(parameter -> call.with(parameter.name(), 0.5));
    return call.evaluate();
  }

  /** Takes the formula's file, and prints Markdown. */
  public static void main(String[] arguments) throws RunnerException {
    Map<String, Double> best = new HashMap<>();
    OptionsBuilder options = new OptionsBuilder();
    options
        .include(LoadBenchmark.class.getName())
        .param("file", arguments[0])
        .jvmArgs("--add-modules=jdk.incubator.vector")
        .forks(1)
        .warmupIterations(5)
        .warmupTime(TimeValue.seconds(1))
        .measurementIterations(5)
        .measurementTime(TimeValue.milliseconds(500))
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT);
    for (RunResult run : new Runner(options.build()).run()) {
      best.put(run.getPrimaryResult().getLabel(), run.getPrimaryResult().getStatistics().getMin());
    }
    System.out.println(
        """
        ## Loading a saved formula

        Milliseconds for the pendulum with the Jacobian of its forcing in 12 variables, in a warm JVM: JMH's best of five rounds.
        Loading saves the parsing. Both then differentiate and lower, and both generate code at the first call.

        | Up to | From text | From the saved form | Ratio |
        |---|--:|--:|--:|""");
    printRow("A `Formula`", best, "");
    printRow("Its first result", best, "AndCall");
  }

  private static void printRow(String title, Map<String, Double> best, String suffix) {
    double compile = Objects.requireNonNull(best.get("compile" + suffix));
    double load = Objects.requireNonNull(best.get("load" + suffix));
    System.out.printf(
        Locale.ROOT, "| %s | %.1f | %.1f | %.1f |%n", title, compile, load, compile / load);
  }
}
