package dev.lambdify4j.spark;

import dev.lambdify4j.Declaration;
import dev.lambdify4j.Formula;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Widens the rows of a partition by a formula's outputs.
 *
 * @param copiedColumns the columns that no output replaces
 */
record AddedColumns(
    Shipment shipment, List<Input> inputs, List<Integer> copiedColumns, List<Integer> outputColumns)
    implements MapPartitionsFunction<Row, Row> {
  private static final int NAMES_LISTED = 50;

  static Dataset<Row> to(Dataset<Row> table, Formula formula, Shipment shipment) {
    List<StructField> fields = new ArrayList<>(List.of(table.schema().fields()));
    List<Input> inputs = inputs(formula, fields);
    boolean ignoresCase =
        !Boolean.parseBoolean(table.sparkSession().conf().get("spark.sql.caseSensitive"));
    List<Integer> outputColumns = new ArrayList<>();
    for (Declaration output : formula.outputs()) {
      outputColumns.add(place(output, fields, ignoresCase));
    }
    List<Integer> copied =
        IntStream.range(0, fields.size())
            .boxed()
            .filter(column -> !outputColumns.contains(column))
            .toList();
    AddedColumns widening = new AddedColumns(shipment, inputs, copied, outputColumns);
    Encoder<Row> wider = exactEncoder(new StructType(fields.toArray(StructField[]::new)));
    return withMetadata(
        table.as(exactEncoder(table.schema())).mapPartitions(widening, wider), fields);
  }

  /**
   * An encoder drops the columns' metadata. They are addressed by place, since names may repeat.
   */
  private static Dataset<Row> withMetadata(Dataset<Row> table, List<StructField> fields) {
    String[] places = new String[fields.size()];
    Column[] columns = new Column[fields.size()];
    for (int i = 0; i < places.length; i++) {
      places[i] = "_" + i;
      columns[i] = new Column(places[i]).as(fields.get(i).name(), fields.get(i).metadata());
    }
    return table.toDF(places).select(columns);
  }

  /** Passes times as {@code java.time}. The default, {@code java.sql}, lacks ten days of 1582. */
  private static Encoder<Row> exactEncoder(StructType schema) {
    SQLConf javaTime = SQLConf.get().clone();
    javaTime.setConfString("spark.sql.datetime.java8API.enabled", "true");
    return SQLConf.withExistingConf(javaTime, () -> Encoders.row(schema));
  }

  private static List<Input> inputs(Formula formula, List<StructField> fields) {
    List<Input> inputs = new ArrayList<>();
    for (Declaration parameter : formula.parameters()) {
      int column = columnOf(parameter.name(), fields);
      if (column >= 0) {
        ColumnTypes.check(
            parameter, fields.get(column).dataType(), "the column '" + parameter.name() + "'");
        inputs.add(new Input(parameter, column));
      } else if (parameter.defaultValue().isEmpty()) {
        List<String> names = fields.stream().limit(NAMES_LISTED).map(StructField::name).toList();
        throw new FormulaException(
            ErrorKind.ARGUMENT,
            "no column is named exactly like the parameter '"
                + parameter.name()
                + "'; the columns are "
                + String.join(", ", names)
                + (fields.size() > names.size() ? ", ..." : ""));
      }
    }
    return inputs;
  }

  /** Adds an output's field, or replaces the one of its name, and returns where it is. */
  private static int place(Declaration output, List<StructField> fields, boolean ignoresCase) {
    String name = output.name();
    for (StructField other : fields) {
      if (ignoresCase && other.name().equalsIgnoreCase(name) && !other.name().equals(name)) {
        throw new FormulaException(
            ErrorKind.ARGUMENT,
            "Spark cannot tell the output '"
                + name
                + "' from the column '"
                + other.name()
                + "'; rename one, or set spark.sql.caseSensitive");
      }
    }
    StructField field = DataTypes.createStructField(name, ColumnTypes.of(output), true);
    int column = columnOf(name, fields);
    if (column < 0) {
      fields.add(field);
      return fields.size() - 1;
    }
    fields.set(column, field);
    return column;
  }

  /** Returns the one column of a name, or -1. */
  private static int columnOf(String name, List<StructField> fields) {
    int[] columns =
        IntStream.range(0, fields.size())
            .filter(column -> fields.get(column).name().equals(name))
            .toArray();
    if (columns.length > 1) {
      throw new FormulaException(
          ErrorKind.ARGUMENT, columns.length + " columns are named '" + name + "'");
    }
    return columns.length == 0 ? -1 : columns[0];
  }

  @Override
  public Iterator<Row> call(Iterator<Row> rows) {
    Formula formula = shipment.compiled();
    int[] copied = copiedColumns.stream().mapToInt(Integer::intValue).toArray();
    return new Iterator<>() {
      private final List<@Nullable Object[]> ready = new ArrayList<>();
      private int taken;

      @Override
      public boolean hasNext() {
        return taken < ready.size() || rows.hasNext();
      }

      @Override
      public Row next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        if (taken == ready.size()) {
          evaluateBatch();
        }
        return RowFactory.create(ready.get(taken++));
      }

      private void evaluateBatch() {
        ready.clear();
        taken = 0;
        RowBatch batch = new RowBatch(formula, inputs, outputColumns);
        while (!batch.isFull() && rows.hasNext()) {
          Row row = rows.next();
          @Nullable Object[] cells = new Object[copied.length + outputColumns.size()];
          for (int column : copied) {
            cells[column] = row.get(column);
          }
          batch.add(row, cells);
          ready.add(cells);
        }
        batch.evaluate();
      }
    };
  }
}
