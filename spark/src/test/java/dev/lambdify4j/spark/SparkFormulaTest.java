package dev.lambdify4j.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lambdify4j.Formula;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.MetadataBuilder;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkFormulaTest {
  private static SparkSession spark;

  @BeforeAll
  static void start(@TempDir Path folder) {
    spark = Loopback.session("local[2]", folder).getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  private static SparkFormula formula(String text) {
    return SparkFormula.of(Lambdify.compile(text));
  }

  private static List<String> json(Dataset<Row> table) {
    return table.collectAsList().stream().map(row -> row.json().replace("\"", "")).toList();
  }

  private static void assertRefused(ThrowingCallable call, ErrorKind kind, String... words) {
    assertThatThrownBy(call)
        .isInstanceOfSatisfying(
            FormulaException.class, refusal -> assertThat(refusal.kind()).isEqualTo(kind))
        .hasMessageContainingAll(words);
  }

  @Test
  void equalsTheSingleMachineAcrossBatchesAndPartitions() {
    int count = 5001;
    Formula formula = Lambdify.compile("sin(x)*exp(-y*y) + log(1 + x*x)");
    Dataset<Row> table = spark.range(0, count, 1, 3).selectExpr("id / 4096 AS y", "id AS x");
    double[] x = IntStream.range(0, count).asDoubleStream().toArray();
    double[] y = IntStream.range(0, count).mapToDouble(i -> i / 4096.0).toArray();
    assertThat(
            SparkFormula.of(formula).addColumns(table).collectAsList().stream()
                .mapToDouble(row -> row.getDouble(2))
                .toArray())
        .isEqualTo(formula.apply(NdArray.wrap(x), NdArray.wrap(y)).toDoubleArray());
  }

  @Test
  void widensNumbersAndGivesEveryOutputType() {
    Dataset<Row> table =
        spark.sql(
            "SELECT 1.5 AS x, 2Y AS u, 9007199254740993L AS n, true AS b, named_struct('re', 1, 'im', 2.0) AS z");
    Dataset<Row> wider =
        formula(
                "inputs x, u: f32, n: i64, b: bool, z: c128, k = 10\nreal = x * k; single = u / 4; whole = n + 2; truth = not b; turned = I * z")
            .addColumns(table);
    assertThat(wider.schema().simpleString())
        .endsWith(
            "real:double,single:float,whole:bigint,truth:boolean,turned:struct<re:double,im:double>>");
    assertThat(json(wider).get(0))
        .endsWith(
            "real:15.0,single:0.5,whole:9007199254740995,truth:false,turned:{re:-2.0,im:1.0}}");
  }

  @Test
  void aNullInputGivesNullOutputsAndRaisesNothing() {
    Dataset<Row> table = spark.sql("VALUES (7, 2), (7, NULL), (NULL, 0), (9, 3) AS t(n, d)");
    assertThat(
            json(
                formula("inputs n: i64, d: i64\nq = n // d; d2 = 2")
                    .addColumns(table)
                    .drop("n", "d")))
        .containsExactly("{q:3,d2:2.0}", "{q:null,d2:null}", "{q:null,d2:null}", "{q:3,d2:2.0}");
  }

  @Test
  void realsFeedAComplexParameter() {
    assertThat(json(formula("inputs z: c128\nsqrt(z)").addColumns(spark.sql("SELECT -4 AS z"))))
        .containsExactly("{z:-4,result:{re:0.0,im:2.0}}");
  }

  @Test
  void arraysFeedCoreShapesWhoseSizesDifferByRow() {
    Dataset<Row> table =
        spark.sql(
            """
            VALUES (array(array(1, 2), array(3, 4)), array(1, 1)), (array(array(1, 2, 3)), array(1, 0, 1)),
              (array(array(1, NULL)), array(1, 1)), (array(array(0, 1), array(1, 0)), array(5, 6)) AS t(A, v)
            """);
    assertThat(
            json(
                formula("inputs A: f64[m, n], v: f64[n]\nw = A @ v; B = A.T")
                    .addColumns(table.coalesce(1))
                    .drop("A", "v")))
        .containsExactly(
            "{w:[3.0,7.0],B:[[1.0,3.0],[2.0,4.0]]}",
            "{w:[4.0],B:[[1.0],[2.0],[3.0]]}",
            "{w:null,B:null}",
            "{w:[6.0,5.0],B:[[0.0,1.0],[1.0,0.0]]}");
  }

  @Test
  void aRaggedArrayFailsTheJobByName() {
    Dataset<Row> table = spark.sql("SELECT array(array(1, 2), array(3)) AS A");
    assertThatThrownBy(formula("inputs A: f64[2, 2]\ntrace(A)").addColumns(table)::collect)
        .hasMessageContaining("'A' is not rectangular");
  }

  @Test
  void aWholeArrayIsRefused() {
    assertThatThrownBy(() -> formula("x - mean(x)"))
        .isInstanceOf(FormulaException.class)
        .hasMessageContainingAll("'x'", "whole array", "aggregates");
  }

  @Test
  void otherColumnsPassThroughUnchanged() {
    Dataset<Row> table =
        spark
            .sql(
                "SELECT 1 AS x, 'a' AS twin, 'b' AS twin, DATE'1582-10-10' AS `a.day`, array(TIMESTAMP'1582-10-10 01:02:03.000004') AS times, map('k', 1.25) AS m, X'00FF' AS bytes, NULL AS nothing")
            .withMetadata("m", new MetadataBuilder().putString("unit", "kg").build());
    Dataset<Row> passed = formula("x + 1").addColumns(table).drop("result");
    assertThat(passed.schema()).isEqualTo(table.schema());
    assertThat(passed.select(functions.expr("string(struct(*))")).head())
        .isEqualTo(table.select(functions.expr("string(struct(*))")).head());
  }

  @Test
  void theResultCanBeFilteredShuffledCachedJoinedAndWidenedAgain() {
    Dataset<Row> doubled = formula("twice = 2 * id").addColumns(spark.range(6).toDF());
    Dataset<Row> again =
        formula("next = twice + 1").addColumns(doubled.repartition(2).where("twice > 4")).cache();
    assertThat(json(again.orderBy("id").select("next")))
        .containsExactly("{next:7.0}", "{next:9.0}", "{next:11.0}");
    assertThat(doubled.as("a").join(doubled.as("b"), functions.expr("a.twice = b.id")).count())
        .isEqualTo(3);
  }

  @Test
  void anOutputReplacesTheColumnOfItsName() {
    Dataset<Row> table = spark.sql("VALUES ('old', 1), ('old', NULL) AS t(result, x)");
    assertThat(json(formula("x + 1").addColumns(table)))
        .containsExactly("{result:2.0,x:1}", "{result:null,x:null}");
  }

  @Test
  void aFormulaWithoutColumnsFillsEveryRow() {
    assertThat(json(formula("inputs a = 2\n[a, 1]").addColumns(spark.range(2).coalesce(1).toDF())))
        .containsExactly("{id:0,result:[2.0,1.0]}", "{id:1,result:[2.0,1.0]}");
  }

  @Test
  void mistakesAreRefusedOnTheDriver() {
    Dataset<Row> table =
        spark.sql("SELECT 1.5D AS x, 'a' AS word, array(1) AS v, 1 AS twin, 2 AS twin");
    assertRefused(
        () -> formula("X + 1").addColumns(table), ErrorKind.ARGUMENT, "'X'", "x, word, v");
    assertRefused(
        () -> formula("word + 1").addColumns(table), ErrorKind.TYPE, "'word' is string", "double");
    assertRefused(
        () -> formula("inputs x: i64\nx + 1").addColumns(table),
        ErrorKind.TYPE,
        "is double",
        "bigint");
    assertRefused(() -> formula("v + 1").addColumns(table), ErrorKind.TYPE, "array<int>");
    assertRefused(() -> formula("twin + 1").addColumns(table), ErrorKind.ARGUMENT, "2 columns");
    assertRefused(
        () -> formula("X = 2 * x").addColumns(table),
        ErrorKind.ARGUMENT,
        "spark.sql.caseSensitive");
    assertRefused(() -> formula("x").backend("vectro"), ErrorKind.ARGUMENT, "vectro");
    assertRefused(() -> formula("x").threads(0), ErrorKind.ARGUMENT, "threads");
    Formula tied = Lambdify.builder().function("local", t -> t).build().compile("local(x)");
    assertRefused(() -> SparkFormula.of(tied), ErrorKind.ARGUMENT, "'local'", "serializable");
  }

  @Test
  void settingsReachTheTasks() {
    Dataset<Row> table = spark.sql("SELECT 1000000000000000L AS n");
    SparkFormula endless =
        formula("inputs n: i64\nSum(sin(k), (k, 1, n))")
            .backend("interpreter")
            .set("deadline", "50ms");
    assertThatThrownBy(endless.addColumns(table)::collect)
        .hasMessageContaining("deadline of 50 ms");
  }

  @Test
  void everyTaskOfAJvmSharesOneCompiledFormula() {
    Shipment shipment = new Shipment(Lambdify.compile("x + 1"), Map.of());
    MapFunction<Long, Integer> identity = row -> System.identityHashCode(shipment.compiled());
    assertThat(spark.range(0, 4, 1, 4).map(identity, Encoders.INT()).collectAsList())
        .containsOnly(System.identityHashCode(shipment.compiled()));
  }

  @Test
  void isASqlFunction() {
    formula("inputs x, y = 10\nx * y").register(spark, "Scaled");
    formula("inputs v: f64[n]\nsize = n; twice = 2 * v").register(spark, "summary");
    assertThat(
            json(
                spark.sql(
                    "SELECT scaled(x, 0.5) AS a, scaled(x) AS b, scaled(NULL) AS c, summary(array(x)) AS d FROM VALUES (3), (NULL) AS t(x)")))
        .containsExactly(
            "{a:1.5,b:30.0,c:null,d:{size:1,twice:[6.0]}}", "{a:null,b:null,c:null,d:null}");
    assertThat(
            spark
                .sql("SELECT scaled(sum(scaled(id, 2)), 3) FROM range(4) WHERE scaled(id) > 10")
                .head()
                .getDouble(0))
        .isEqualTo(30);
    assertRefused(
        () -> spark.sql("SELECT scaled('3')"), ErrorKind.TYPE, "argument 1 of Scaled is string");
    assertRefused(() -> spark.sql("SELECT scaled()"), ErrorKind.ARGUMENT, "0 arguments");
    assertRefused(() -> spark.sql("SELECT scaled(1, 2, 3)"), ErrorKind.ARGUMENT, "3 arguments");
  }

  @Test
  void theManualsExampleRuns() {
    Dataset<Row> points = spark.sql("SELECT 'a' AS label, 3 AS x, 4.0 AS y");
    SparkFormula polar = SparkFormula.of(Lambdify.compile("r = hypot(x, y); phi = atan2(y, x)"));
    Dataset<Row> wider = polar.addColumns(points); // label, x, y, r, phi
    polar.register(spark, "polar");
    Dataset<Row> radius = spark.sql("SELECT polar(3, 4).r");
    assertThat(wider.columns()).containsExactly("label", "x", "y", "r", "phi");
    assertThat(wider.head().getDouble(3)).isEqualTo(5).isEqualTo(radius.head().getDouble(0));
  }
}
