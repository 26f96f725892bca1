package dev.lambdify4j.spark;

import dev.lambdify4j.Declaration;
import dev.lambdify4j.Formula;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.plans.logical.MapPartitions;
import org.apache.spark.sql.catalyst.types.DataTypeUtils;
import org.apache.spark.sql.classic.Dataset$;
import org.apache.spark.sql.classic.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import scala.Function1;
import scala.collection.Iterator;

/**
 * Plans a table with a formula's outputs.
 *
 * <p>Its columns and the cast inputs are packed into one struct, which passes through Catalyst's
 * {@code MapPartitions} in Spark's binary form. {@code Dataset.mapPartitions} would turn each cell
 * into an object and back, which is slower and changes some dates.
 */
final class AddedColumns {
  private static final int NAMES_LISTED = 50;
  private static final String PACKED = "packed";

  private AddedColumns() {}

  private record Widening(Shipment shipment, List<Input> inputs)
      implements Function1<Iterator<Object>, Iterator<Object>>, Serializable {
    @Override
    public Iterator<Object> apply(Iterator<Object> rows) {
      return new WidenedRows(rows, shipment.compiled(), inputs);
    }
  }

  static Dataset<Row> to(Dataset<Row> table, Formula formula, Shipment shipment) {
    List<StructField> fields = new ArrayList<>(List.of(table.schema().fields()));
    // By place, since names may repeat or hold dots.
    String[] places =
        IntStream.range(0, fields.size()).mapToObj(AddedColumns::place).toArray(String[]::new);
    List<Column> packed = new ArrayList<>(Stream.of(places).map(Column::new).toList());
    List<Input> inputs = new ArrayList<>();
    for (Declaration parameter : formula.parameters()) {
      int column = columnFor(parameter, fields);
      if (column >= 0) {
        DataType given = fields.get(column).dataType();
        Input input = Input.of(parameter, given, "the column '" + parameter.name() + "'", column);
        if (!DataType.equalsIgnoreNullability(given, input.columnType())) {
          input = new Input(input.name(), input.type(), input.coreShape(), packed.size());
          packed.add(packed.get(column).cast(input.columnType()).as(place(packed.size())));
        }
        inputs.add(input);
      }
    }
    Dataset<Row> structs =
        table.toDF(places).select(functions.struct(packed.toArray(Column[]::new)));
    StructType widened = (StructType) structs.schema().fields()[0].dataType();
    List<Column> unpacked =
        new ArrayList<>(
            IntStream.range(0, fields.size()).mapToObj(i -> unpack(i, fields.get(i))).toList());
    boolean ignoresCase =
        !Boolean.parseBoolean(table.sparkSession().conf().get("spark.sql.caseSensitive"));
    for (Declaration output : formula.outputs()) {
      if (ignoresCase) {
        refuseOtherCase(output.name(), fields);
      }
      StructField field = DataTypes.createStructField(output.name(), ColumnTypes.of(output), true);
      int replaced = columnOf(output.name(), fields);
      if (replaced < 0) {
        fields.add(field);
        unpacked.add(unpack(widened.size(), field));
      } else {
        unpacked.set(replaced, unpack(widened.size(), field));
      }
      widened = widened.add(place(widened.size()), field.dataType());
    }
    return mapStructs(structs, new Widening(shipment, inputs), widened)
        .select(unpacked.toArray(Column[]::new));
  }

  private static Dataset<Row> mapStructs(
      Dataset<Row> structs, Widening widening, StructType result) {
    Attribute output =
        DataTypeUtils.toAttribute(DataTypes.createStructField(PACKED, result, false));
    return Dataset$.MODULE$.ofRows(
        (SparkSession) structs.sparkSession(),
        new MapPartitions(widening, output, structs.queryExecution().analyzed()));
  }

  private static String place(int index) {
    return "_" + index;
  }

  private static Column unpack(int index, StructField field) {
    return new Column(PACKED).getField(place(index)).as(field.name(), field.metadata());
  }

  /** Returns the column that feeds a parameter, or -1 if its default does. */
  private static int columnFor(Declaration parameter, List<StructField> fields) {
    int column = columnOf(parameter.name(), fields);
    if (column < 0 && parameter.defaultValue().isEmpty()) {
      List<String> names = fields.stream().limit(NAMES_LISTED).map(StructField::name).toList();
      throw new FormulaException(
          ErrorKind.ARGUMENT,
          "no column is named exactly like the parameter '"
              + parameter.name()
              + "'; the columns are "
              + String.join(", ", names)
              + (fields.size() > names.size() ? ", ..." : ""));
    }
    return column;
  }

  private static void refuseOtherCase(String name, List<StructField> fields) {
    for (StructField other : fields) {
      if (other.name().equalsIgnoreCase(name) && !other.name().equals(name)) {
        throw new FormulaException(
            ErrorKind.ARGUMENT,
            "Spark cannot tell the output '"
                + name
                + "' from the column '"
                + other.name()
                + "'; rename one, or set spark.sql.caseSensitive");
      }
    }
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
}
