package dev.lambdify4j.spark;

import dev.lambdify4j.Declaration;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.SpecializedGetters;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.types.DataType;

/** A parameter, and the column of a row that feeds it, which Spark has cast to its type. */
record Input(String name, ElementType type, List<String> coreShape, int column)
    implements Serializable {
  private static final int UNSEEN = -1;

  /** Moves one element from a row or an array of Spark's to a place in a Java array. */
  @FunctionalInterface
  private interface Store {
    void put(SpecializedGetters cells, int index, int at);
  }

  /** Refuses a column of the wrong type; {@code source} says what it is called. */
  static Input of(Declaration parameter, DataType given, String source, int column) {
    return new Input(
        parameter.name(),
        ColumnTypes.readAs(parameter, given, source),
        List.copyOf(parameter.coreShape()),
        column);
  }

  DataType columnType() {
    return ColumnTypes.of(type, coreShape.size(), true);
  }

  /** Adds the sizes of a row's core axes to a list, or tells that its cell holds a null. */
  boolean measure(InternalRow row, List<Integer> sizes) {
    if (coreShape.isEmpty()) {
      return isWhole(row, column);
    }
    int[] shape = new int[coreShape.size()];
    Arrays.fill(shape, UNSEEN);
    if (!measure(row, column, 0, shape)) {
      return false;
    }
    for (int axis = 0; axis < shape.length; axis++) {
      // An empty array shows nothing of the axes inside it.
      String declared = coreShape.get(axis);
      sizes.add(
          shape[axis] != UNSEEN
              ? shape[axis]
              : declared.matches("[0-9]+") ? Integer.parseInt(declared) : 0);
    }
    return true;
  }

  private boolean measure(SpecializedGetters cells, int index, int axis, int[] shape) {
    if (axis == shape.length || cells.isNullAt(index)) {
      return isWhole(cells, index);
    }
    ArrayData entries = cells.getArray(index);
    if (shape[axis] != UNSEEN && shape[axis] != entries.numElements()) {
      throw new FormulaException(
          ErrorKind.SHAPE,
          "'"
              + name
              + "' is not rectangular: its axis "
              + axis
              + " has the sizes "
              + shape[axis]
              + " and "
              + entries.numElements());
    }
    shape[axis] = entries.numElements();
    for (int i = 0; i < entries.numElements(); i++) {
      if (!measure(entries, i, axis + 1, shape)) {
        return false;
      }
    }
    return true;
  }

  private boolean isWhole(SpecializedGetters cells, int index) {
    return !cells.isNullAt(index)
        && !(type == ElementType.C128 && cells.getStruct(index, 2).anyNull());
  }

  /** Returns the cells of rows that measured alike, as one array with a batch axis. */
  NdArray gather(List<InternalRow> rows, List<Integer> sizes) {
    int[] shape = new int[1 + sizes.size()];
    shape[0] = rows.size();
    int count = rows.size();
    for (int axis = 0; axis < sizes.size(); axis++) {
      shape[1 + axis] = sizes.get(axis);
      count = Math.multiplyExact(count, sizes.get(axis));
    }
    return flatten(rows, count).reshape(shape);
  }

  private NdArray flatten(List<InternalRow> rows, int count) {
    return switch (type) {
      case F64 -> {
        double[] values = new double[count];
        storeAll(rows, (cells, index, at) -> values[at] = cells.getDouble(index));
        yield NdArray.wrap(values);
      }
      case F32 -> {
        float[] values = new float[count];
        storeAll(rows, (cells, index, at) -> values[at] = cells.getFloat(index));
        yield NdArray.wrap(values);
      }
      case I64 -> {
        long[] values = new long[count];
        storeAll(rows, (cells, index, at) -> values[at] = cells.getLong(index));
        yield NdArray.wrap(values);
      }
      case BOOL -> {
        boolean[] values = new boolean[count];
        storeAll(rows, (cells, index, at) -> values[at] = cells.getBoolean(index));
        yield NdArray.wrap(values);
      }
      case C128 -> {
        double[] parts = new double[2 * count];
        storeAll(
            rows,
            (cells, index, at) -> {
              InternalRow pair = cells.getStruct(index, 2);
              parts[2 * at] = pair.getDouble(0);
              parts[2 * at + 1] = pair.getDouble(1);
            });
        yield NdArray.wrapComplex(parts);
      }
    };
  }

  private void storeAll(List<InternalRow> rows, Store store) {
    int rank = coreShape.size();
    int at = 0;
    for (InternalRow row : rows) {
      at = storeCell(row, column, rank, at, store);
    }
  }

  /** Returns the place after the cell's last element. */
  private static int storeCell(
      SpecializedGetters cells, int index, int rank, int first, Store store) {
    if (rank == 0) {
      store.put(cells, index, first);
      return first + 1;
    }
    ArrayData entries = cells.getArray(index);
    int at = first;
    for (int i = 0; i < entries.numElements(); i++) {
      at = storeCell(entries, i, rank - 1, at, store);
    }
    return at;
  }
}
