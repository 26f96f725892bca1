package dev.lambdify4j.spark;

import dev.lambdify4j.Declaration;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import scala.collection.Seq;
import scala.jdk.javaapi.CollectionConverters;

/** A parameter, and the column of a row that feeds it. */
record Input(String name, ElementType type, List<String> coreShape, int column)
    implements Serializable {
  private static final int UNSEEN = -1;

  Input(Declaration parameter, int column) {
    this(parameter.name(), parameter.type(), List.copyOf(parameter.coreShape()), column);
  }

  /** Adds the sizes of a row's core axes to a list, or tells that its cell holds a null. */
  boolean measure(Row row, List<Integer> sizes) {
    if (coreShape.isEmpty()) {
      return isWhole(row.get(column));
    }
    int[] shape = new int[coreShape.size()];
    Arrays.fill(shape, UNSEEN);
    if (!measure(row.get(column), 0, shape)) {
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

  private boolean measure(@Nullable Object cell, int axis, int[] shape) {
    if (!(cell instanceof Seq<?> entries)) {
      return isWhole(cell);
    }
    if (shape[axis] != UNSEEN && shape[axis] != entries.size()) {
      throw new FormulaException(
          ErrorKind.SHAPE,
          "'"
              + name
              + "' is not rectangular: its axis "
              + axis
              + " has the sizes "
              + shape[axis]
              + " and "
              + entries.size());
    }
    shape[axis] = entries.size();
    for (Object entry : CollectionConverters.asJava(entries)) {
      if (!measure(entry, axis + 1, shape)) {
        return false;
      }
    }
    return true;
  }

  private boolean isWhole(@Nullable Object cell) {
    return cell != null
        && !(type == ElementType.C128 && cell instanceof Row parts && parts.anyNull());
  }

  /** Returns the cells of rows that measured alike, as one array with a batch axis. */
  NdArray gather(List<Row> rows, List<Integer> sizes) {
    int[] shape = new int[1 + sizes.size()];
    shape[0] = rows.size();
    int count = rows.size();
    for (int axis = 0; axis < sizes.size(); axis++) {
      shape[1 + axis] = sizes.get(axis);
      count = Math.multiplyExact(count, sizes.get(axis));
    }
    return flatten(rows, count).reshape(shape);
  }

  private NdArray flatten(List<Row> rows, int count) {
    return switch (type) {
      case F64 -> {
        double[] values = new double[count];
        forEach(rows, (cell, at) -> values[at] = ((Number) cell).doubleValue());
        yield NdArray.wrap(values);
      }
      case F32 -> {
        float[] values = new float[count];
        forEach(rows, (cell, at) -> values[at] = ((Number) cell).floatValue());
        yield NdArray.wrap(values);
      }
      case I64 -> {
        long[] values = new long[count];
        forEach(rows, (cell, at) -> values[at] = ((Number) cell).longValue());
        yield NdArray.wrap(values);
      }
      case BOOL -> {
        boolean[] values = new boolean[count];
        forEach(rows, (cell, at) -> values[at] = (Boolean) cell);
        yield NdArray.wrap(values);
      }
      case C128 -> {
        double[] parts = new double[2 * count];
        forEach(
            rows,
            (cell, at) -> {
              parts[2 * at] =
                  ((Number) (cell instanceof Row pair ? pair.get(0) : cell)).doubleValue();
              parts[2 * at + 1] =
                  cell instanceof Row pair ? ((Number) pair.get(1)).doubleValue() : 0;
            });
        yield NdArray.wrapComplex(parts);
      }
    };
  }

  private void forEach(List<Row> rows, ObjIntConsumer<Object> store) {
    int at = 0;
    for (Row row : rows) {
      at = forEach(row.get(column), coreShape.size(), at, store);
    }
  }

  /** Returns the position after the cell's last element. */
  private static int forEach(Object cell, int rank, int first, ObjIntConsumer<Object> store) {
    if (rank == 0) {
      store.accept(cell, first);
      return first + 1;
    }
    int at = first;
    for (Object entry : CollectionConverters.asJava((Seq<?>) cell)) {
      at = forEach(entry, rank - 1, at, store);
    }
    return at;
  }
}
