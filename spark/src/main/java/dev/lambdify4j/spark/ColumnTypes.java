package dev.lambdify4j.spark;

import dev.lambdify4j.Declaration;
import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;

/** How the types of a formula and of Spark correspond. */
final class ColumnTypes {
  private static final StructType COMPLEX =
      new StructType()
          .add("re", DataTypes.DoubleType, false)
          .add("im", DataTypes.DoubleType, false);
  private static final Set<DataType> INTEGERS =
      Set.of(DataTypes.ByteType, DataTypes.ShortType, DataTypes.IntegerType, DataTypes.LongType);

  /** Every decimal of this many digits fits a {@code long}. */
  private static final int LONG_DIGITS = 18;

  private ColumnTypes() {}

  static DataType of(Declaration output) {
    return of(output.type(), output.coreShape().size(), false);
  }

  static StructType structOf(List<Declaration> outputs) {
    return DataTypes.createStructType(
        outputs.stream()
            .map(output -> DataTypes.createStructField(output.name(), of(output), false))
            .toList());
  }

  static DataType of(ElementType element, int rank, boolean hasNulls) {
    DataType type =
        switch (element) {
          case F64 -> DataTypes.DoubleType;
          case F32 -> DataTypes.FloatType;
          case I64 -> DataTypes.LongType;
          case BOOL -> DataTypes.BooleanType;
          case C128 -> hasNulls ? COMPLEX.asNullable() : COMPLEX;
        };
    for (int axis = 0; axis < rank; axis++) {
      type = DataTypes.createArrayType(type, hasNulls);
    }
    return type;
  }

  /**
   * Returns the type as which a parameter reads a column, or refuses the column.
   *
   * @param source says what has the given type
   */
  static ElementType readAs(Declaration parameter, DataType given, String source) {
    DataType element = given;
    int rank = 0;
    while (element instanceof ArrayType array) {
      element = array.elementType();
      rank++;
    }
    int coreRank = parameter.coreShape().size();
    boolean fits =
        element.equals(DataTypes.NullType)
            ? rank <= coreRank
            : rank == coreRank && feeds(element, parameter.type());
    if (!fits) {
      throw new FormulaException(
          ErrorKind.TYPE,
          source
              + " is "
              + given.simpleString()
              + ", but the parameter '"
              + parameter
              + "' needs "
              + of(parameter).simpleString());
    }
    return parameter.type() == ElementType.C128 && element instanceof NumericType
        ? ElementType.F64
        : parameter.type();
  }

  private static boolean feeds(DataType given, ElementType wanted) {
    return switch (wanted) {
      case F64, F32 -> given instanceof NumericType;
      case I64 ->
          INTEGERS.contains(given)
              || (given instanceof DecimalType decimal
                  && decimal.scale() == 0
                  && decimal.precision() <= LONG_DIGITS);
      case BOOL -> given.equals(DataTypes.BooleanType);
      case C128 ->
          given instanceof NumericType || (given instanceof StructType struct && isComplex(struct));
    };
  }

  private static boolean isComplex(StructType struct) {
    return Arrays.equals(struct.fieldNames(), COMPLEX.fieldNames())
        && Arrays.stream(struct.fields()).allMatch(part -> part.dataType() instanceof NumericType);
  }
}
