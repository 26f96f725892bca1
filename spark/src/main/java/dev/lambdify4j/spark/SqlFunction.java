package dev.lambdify4j.spark;

import dev.lambdify4j.Declaration;
import dev.lambdify4j.Formula;
import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.CatalystTypeConverters;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.CreateStruct;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.ScalaUDF;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import scala.Function1;
import scala.Option;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;

/**
 * A formula as a function of one struct, which holds the arguments of a call in SQL.
 *
 * <p>It is registered with the analyzer, not through {@code udf()}, which would allow at most 22
 * arguments, none of them optional, and would check their types only in a task.
 */
final class SqlFunction implements Function1<Row, @Nullable Object>, Serializable {
  private static final long serialVersionUID = 1;

  private final Shipment shipment;
  private final ArrayList<Input> inputs;
  private final int outputCount;
  private final DataType argumentsType;
  private final DataType resultType;

  /** Whether all is {@code f64} scalars, with one output: a call then needs no arrays. */
  private final boolean isScalar;

  private transient @Nullable Formula compiled;

  private SqlFunction(Shipment shipment, Formula formula, List<Input> inputs) {
    this.shipment = shipment;
    this.inputs = new ArrayList<>(inputs);
    outputCount = formula.outputs().size();
    argumentsType =
        DataTypes.createStructType(
            inputs.stream()
                .map(input -> DataTypes.createStructField(input.name(), input.columnType(), true))
                .toList());
    resultType = resultType(formula.outputs());
    isScalar =
        outputCount == 1
            && Stream.concat(formula.parameters().stream(), formula.outputs().stream())
                .allMatch(value -> value.type() == ElementType.F64 && value.coreShape().isEmpty());
  }

  static void register(SparkSession session, String name, Formula formula, Shipment shipment) {
    session
        .sessionState()
        .functionRegistry()
        .createOrReplaceTempFunction(
            name, arguments -> call(name, formula, shipment, arguments), "java_udf");
  }

  private static Expression call(
      String name, Formula formula, Shipment shipment, Seq<Expression> arguments) {
    List<Declaration> parameters = formula.parameters();
    int given = arguments.size();
    if (given > parameters.size()
        || parameters.stream()
            .skip(given)
            .anyMatch(parameter -> parameter.defaultValue().isEmpty())) {
      throw new FormulaException(
          ErrorKind.ARGUMENT,
          name + " has the parameters " + parameters + ", but got " + given + " arguments");
    }
    List<Input> inputs = new ArrayList<>();
    List<Expression> cast = new ArrayList<>();
    for (int i = 0; i < given; i++) {
      Input input =
          Input.of(
              parameters.get(i),
              arguments.apply(i).dataType(),
              "argument " + (i + 1) + " of " + name,
              i);
      inputs.add(input);
      cast.add(new Cast(arguments.apply(i), input.columnType(), Option.empty()));
    }
    SqlFunction function = new SqlFunction(shipment, formula, inputs);
    return new ScalaUDF(
        function,
        function.resultType,
        sequence(List.of(CreateStruct.create(sequence(cast)))),
        /* inputEncoders= */ sequence(List.of()),
        /* outputEncoder= */ Option.empty(),
        Option.apply(name),
        /* nullable= */ true,
        /* udfDeterministic= */ true);
  }

  private static <T> Seq<T> sequence(List<T> values) {
    return CollectionConverters.asScala(values).toList();
  }

  private static DataType resultType(List<Declaration> outputs) {
    return outputs.size() == 1 ? ColumnTypes.of(outputs.get(0)) : ColumnTypes.structOf(outputs);
  }

  @Override
  public @Nullable Object apply(Row arguments) {
    Formula formula = compiled != null ? compiled : shipment.compiled();
    compiled = formula;
    if (arguments.anyNull()) {
      return null;
    }
    if (isScalar) {
      double[] values = new double[inputs.size()];
      for (int i = 0; i < values.length; i++) {
        values[i] = arguments.getDouble(i);
      }
      return formula.applyAsDouble(values);
    }
    @Nullable Object[] outputs = new Object[outputCount];
    InternalRow[] rows = {
      (InternalRow) CatalystTypeConverters.createToCatalystConverter(argumentsType).apply(arguments)
    };
    new RowBatch(formula, inputs, rows, 1).write(0, new GenericInternalRow(outputs));
    if (outputs[0] == null) {
      return null;
    }
    return CatalystTypeConverters.convertToScala(
        outputCount == 1 ? outputs[0] : new GenericInternalRow(outputs), resultType);
  }
}
