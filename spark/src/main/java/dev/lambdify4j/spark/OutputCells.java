package dev.lambdify4j.spark;

import dev.lambdify4j.NdArray;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.util.GenericArrayData;

/** Turns an output into the values that Spark's internal rows hold. */
final class OutputCells {
  private OutputCells() {}

  /** Returns the cell at each index of an array's first axis. */
  static IntFunction<Object> of(NdArray output) {
    IntFunction<Object> cells = elements(output);
    int[] shape = output.shape();
    for (int axis = shape.length - 1; axis > 0; axis--) {
      cells = grouped(cells, shape[axis]);
    }
    return cells;
  }

  private static IntFunction<Object> grouped(IntFunction<Object> cells, int size) {
    return group -> {
      Object[] entries = new Object[size];
      Arrays.setAll(entries, i -> cells.apply(group * size + i));
      return new GenericArrayData(entries);
    };
  }

  private static IntFunction<Object> elements(NdArray output) {
    return switch (output.type()) {
      case F64 -> {
        double[] values = output.toDoubleArray();
        yield at -> values[at];
      }
      case F32 -> {
        float[] values = output.toFloatArray();
        yield at -> values[at];
      }
      case I64 -> {
        long[] values = output.toLongArray();
        yield at -> values[at];
      }
      case BOOL -> {
        boolean[] values = output.toBooleanArray();
        yield at -> values[at];
      }
      case C128 -> {
        double[] parts = output.toDoubleArray();
        yield at -> new GenericInternalRow(new Object[] {parts[2 * at], parts[2 * at + 1]});
      }
    };
  }
}
