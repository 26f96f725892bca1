package dev.lambdify4j.spark;

import dev.lambdify4j.Lambdify;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Times formulas beside Spark SQL's built-in functions. {@code benchmarks/sections/spark} runs it.
 */
public final class SparkBenchmark {
  private static final long ROWS = 10_000_000;

  /** Each text is both a formula and an expression of Spark SQL. */
  private record Workload(String name, String text) {}

  private static final List<Workload> WORKLOADS =
      List.of(
          new Workload("light", "2*x + 3*y*y - x*y + 0.25*x*x*x"),
          new Workload("medium", "sin(x)*exp(-y*y) + log(1 + x*x)"),
          new Workload(
              "heavy",
              "sin(3*x)*exp(-y*y) + log(1 + x*x)*cos(5*y) + pow(1 + x, y)*tanh(x - y)"
                  + " + atan2(y, 1 + x)*exp(-x/2) + pow(2 + y, 0.3 - x)*log1p(x*y) + sin(x*y)*cbrt(x + y)"));

  private SparkBenchmark() {}

  /** Takes a scratch folder and the number of timed rounds. */
  public static void main(String[] arguments) throws IOException {
    int rounds = Integer.parseInt(arguments[1]);
    try (SparkSession spark = Loopback.session("local[2]", Path.of(arguments[0])).getOrCreate()) {
      System.out.printf(
          """
          ## Spark

          The sum of a formula over 10^7 generated rows of two doubles: Spark %s at `local[2]`, JDK %d, backend `%s`.
          Each figure is the best whole job of %d, after one to warm up. The heavy formula has 12 transcendental calls.

          | Formula | Spark SQL's functions | `addColumns` | Speed-up | SQL function | Speed-up |
          |---|--:|--:|--:|--:|--:|
          """,
          spark.version(),
          Runtime.version().feature(),
          Lambdify.compile("sin(x)").backend(),
          rounds);
      WORKLOADS.forEach(workload -> measure(spark, workload, rounds));
    }
  }

  private static void measure(SparkSession spark, Workload workload, int rounds) {
    Dataset<Row> table =
        spark.range(0, ROWS, 1, 2).selectExpr("id * 1e-7D AS x", "(id & 1023) * 1e-3D AS y");
    SparkFormula formula = SparkFormula.of(Lambdify.compile(workload.text(), List.of("x", "y")));
    formula.register(spark, "formula");
    List<Supplier<Dataset<Row>>> ways =
        List.of(
            () -> table.selectExpr("sum(" + workload.text() + ")"),
            () -> formula.addColumns(table).selectExpr("sum(result)"),
            () -> table.selectExpr("sum(formula(x, y))"));
    double[] seconds = new double[ways.size()];
    double[] sums = new double[ways.size()];
    Arrays.fill(seconds, Double.POSITIVE_INFINITY);
    for (int round = 0; round <= rounds; round++) {
      for (int way = 0; way < ways.size(); way++) {
        long start = System.nanoTime();
        sums[way] = ways.get(way).get().collectAsList().get(0).getDouble(0);
        seconds[way] =
            round == 0 ? seconds[way] : Math.min(seconds[way], (System.nanoTime() - start) / 1e9);
      }
    }
    if (!Arrays.stream(sums).allMatch(sum -> Math.abs(sum - sums[0]) <= 1e-9 * Math.abs(sums[0]))) {
      throw new IllegalStateException(
          "the sums of the " + workload.name() + " formula disagree: " + Arrays.toString(sums));
    }
    System.out.printf(
        Locale.ROOT,
        "| %s | %.2f s | %.2f s | %.2f | %.2f s | %.2f |%n",
        workload.name(),
        seconds[0],
        seconds[1],
        seconds[0] / seconds[1],
        seconds[2],
        seconds[0] / seconds[2]);
  }
}
