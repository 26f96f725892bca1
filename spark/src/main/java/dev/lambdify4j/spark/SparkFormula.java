package dev.lambdify4j.spark;

import dev.lambdify4j.Declaration;
import dev.lambdify4j.Formula;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * A formula that Spark's executors evaluate. Immutable and thread-safe.
 *
 * <pre>{@code
 * SparkFormula polar = SparkFormula.of(Lambdify.compile("r = hypot(x, y); phi = atan2(y, x)"));
 * Dataset<Row> wider = polar.addColumns(points);   // the columns of points, then r and phi
 * polar.register(spark, "polar");                  // SELECT polar(x, y).r FROM points
 * }</pre>
 *
 * <p>Each executor compiles an instance once. It does so with its own configuration and what is
 * {@linkplain #set set} here, not with the settings of the engine that made the formula.
 */
public final class SparkFormula {
  private final Formula formula;
  private final Map<String, String> settings;
  private final Shipment shipment;

  private SparkFormula(Formula formula, Map<String, String> settings) {
    this.formula = formula;
    this.settings = settings;
    shipment = new Shipment(formula, settings);
  }

  /**
   * Prepares a formula. It is refused if it takes whole arrays, or if one of its user functions
   * cannot be serialized.
   */
  public static SparkFormula of(Formula formula) {
    for (Declaration parameter : formula.parameters()) {
      if (parameter.isWholeArray()) {
        throw new FormulaException(
            ErrorKind.UNSUPPORTED,
            "the formula takes '%s' as a whole array, but Spark gives it one row at a time; use Spark's aggregates across rows, and declare each parameter: 'inputs %1$s: f64[n]' for an array column, or '%1$s: f64' for a number"
                .formatted(parameter.name()));
      }
    }
    // Spark already runs a task on each core.
    return new SparkFormula(formula, Map.of("threads", "1"));
  }

  /** Chooses the executors' backend by name. A task fails if its executor cannot use it. */
  public SparkFormula backend(String name) {
    return set("backend", name);
  }

  /** Sets how many threads one task uses, which is 1 by default. */
  public SparkFormula threads(int count) {
    return set("threads", Integer.toString(count));
  }

  /** Sets any setting of the executors' engine by its key, such as {@code fast-math}. */
  public SparkFormula set(String key, String value) {
    Map<String, String> changed = new LinkedHashMap<>(settings);
    changed.remove(key);
    changed.put(key, value);
    return new SparkFormula(formula, changed);
  }

  /**
   * Returns a table with one more column for each output, computed in batches. Each parameter reads
   * the column of exactly its name, or else takes its default. An output replaces a column of its
   * name. A missing column or a wrong type is refused here, before any job starts.
   */
  public Dataset<Row> addColumns(Dataset<Row> table) {
    return AddedColumns.to(table, formula, shipment);
  }

  /**
   * Registers a temporary SQL function, which is computed row by row. It takes the parameters in
   * order, and gives the one output or a struct of all. Parameters with defaults may be left off at
   * the end.
   */
  public void register(SparkSession session, String name) {
    SqlFunction.register(session, name, formula, shipment);
  }
}
