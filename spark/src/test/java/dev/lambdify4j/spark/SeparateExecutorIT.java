package dev.lambdify4j.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.spi.UserFunction;
import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.launcher.JavaModuleOptions;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** An executor starts with Spark's jars alone, and gets the shaded jar and these tests shipped. */
@Timeout(600)
class SeparateExecutorIT {
  private static final int ROWS = 3000;
  private static final String OURS = ".*(lambdify4j|[/\\\\](test-)?classes$|guice|ow2).*";

  @TempDir static Path folder;
  private static SparkSession spark;
  private static int executors;

  private Process executor;

  private static Path placeOf(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  @BeforeAll
  static void startDriver() throws URISyntaxException {
    Path tests = folder.resolve("tests.jar");
    ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(
            System.out,
            System.err,
            "cf",
            tests.toString(),
            "-C",
            placeOf(TestLibrary.class).toString(),
            ".");
    spark =
        Loopback.session(AwaitedExecutors.MASTER, folder)
            .config("spark.jars", placeOf(SparkFormula.class).toUri() + "," + tests.toUri())
            .config("spark.task.maxFailures", 1)
            .getOrCreate();
  }

  @AfterAll
  static void stopDriver() {
    spark.stop();
  }

  private void startExecutor(String... flags) throws IOException {
    String sparkAlone =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> !entry.matches(OURS))
            .collect(Collectors.joining(File.pathSeparator));
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx1g",
                "-XX:TieredStopAtLevel=1"));
    // Spark's launcher adds the Vector API among these, and one test is of a JVM without it.
    Arrays.stream(JavaModuleOptions.defaultModuleOptionArray())
        .filter(option -> !option.contains("jdk.incubator.vector"))
        .forEach(command::add);
    command.addAll(List.of(flags));
    command.addAll(
        List.of("-cp", sparkAlone, "org.apache.spark.executor.CoarseGrainedExecutorBackend"));
    command.addAll(
        List.of(
            "--driver-url",
            "spark://CoarseGrainedScheduler@"
                + Loopback.ADDRESS
                + ":"
                + spark.conf().get("spark.driver.port")));
    command.addAll(
        List.of(
            "--executor-id",
            Integer.toString(++executors),
            "--app-id",
            spark.sparkContext().applicationId()));
    command.addAll(
        List.of(
            "--hostname", Loopback.ADDRESS, "--bind-address", Loopback.ADDRESS, "--cores", "2"));
    executor =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("executor.log").toFile())
            .start();
  }

  @AfterEach
  void stopExecutor() throws InterruptedException {
    if (executor != null) {
      executor.destroyForcibly().waitFor();
      // A task that went to the dead executor would count as failed.
      while (spark.sparkContext().getExecutorIds().nonEmpty()) {
        Thread.sleep(20);
      }
    }
  }

  private static String automaticBackendOfTheExecutor() {
    long driver = ProcessHandle.current().pid();
    MapFunction<Long, String> ask =
        row ->
            ProcessHandle.current().pid() == driver
                ? "the driver"
                : Lambdify.compile("sin(x)").backend();
    return spark.range(0, 1, 1, 1).map(ask, Encoders.STRING()).head();
  }

  private static void assertEqualsThisMachine(Formula formula, SparkFormula shipped) {
    Dataset<Row> wider = shipped.addColumns(spark.range(0, ROWS, 1, 4).selectExpr("id AS x"));
    double[] expected =
        formula
            .apply(NdArray.wrap(IntStream.range(0, ROWS).asDoubleStream().toArray()))
            .toDoubleArray();
    assertThat(wider.collectAsList().stream().mapToDouble(row -> row.getDouble(1)).toArray())
        .containsExactly(expected, within(1e-14));
  }

  @Test
  void withTheFlagItFindsTheVectorBackendAndItsFunctions() throws IOException {
    startExecutor("--add-modules", "jdk.incubator.vector");
    assertThat(automaticBackendOfTheExecutor()).isEqualTo("vector");
    Formula fromLibrary = Lambdify.compile("sin(triple(x)) + erf(x / 1000)");
    assertEqualsThisMachine(
        fromLibrary, SparkFormula.of(fromLibrary).backend("vector").set("tiering", "false"));

    double width = 100;
    Engine engine =
        Lambdify.builder()
            .function(
                UserFunction.of(
                    "bump", (DoubleUnaryOperator & Serializable) t -> width / (width + t)))
            .build();
    Formula withLambda = engine.compile("2 * bump(x)");
    assertEqualsThisMachine(withLambda, SparkFormula.of(withLambda));
    SparkFormula.of(withLambda).register(spark, "bumped");
    assertThat(spark.sql("SELECT bumped(id) FROM range(100, 101, 1, 1)").head().getDouble(0))
        .isEqualTo(1);
  }

  @Test
  void withoutTheFlagItRunsOnBytecode() throws IOException {
    startExecutor();
    assertThat(automaticBackendOfTheExecutor()).isEqualTo("bytecode");
    Formula formula = Lambdify.compile("cos(x)");
    assertEqualsThisMachine(formula, SparkFormula.of(formula));
    assertThatThrownBy(
            () -> assertEqualsThisMachine(formula, SparkFormula.of(formula).backend("vector")))
        .hasMessageContaining("jdk.incubator.vector");
  }

  @Test
  void theJarHasNoClassThatCouldClashWithSparks() throws Exception {
    try (JarFile jar = new JarFile(placeOf(SparkFormula.class).toFile())) {
      assertThat(jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")))
          .anyMatch(name -> name.startsWith("dev/lambdify4j/shaded/org/antlr/"))
          .allMatch(name -> name.startsWith("dev/lambdify4j/"));
    }
  }
}
