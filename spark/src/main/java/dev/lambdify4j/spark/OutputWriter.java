package dev.lambdify4j.spark;

import dev.lambdify4j.NdArray;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.util.GenericArrayData;

/** Puts an output's values into Spark's internal rows. */
@FunctionalInterface
interface OutputWriter {
  /** Writes the value at an index of the output's first axis. */
  void write(int index, InternalRow target, int column);

  static OutputWriter of(NdArray output) {
    OutputWriter writer = ofElements(output);
    int[] shape = output.shape();
    for (int axis = shape.length - 1; axis > 0; axis--) {
      writer = ofArrays(writer, shape[axis]);
    }
    return writer;
  }

  private static OutputWriter ofArrays(OutputWriter entries, int size) {
    return (index, target, column) -> {
      Object[] array = new Object[size];
      InternalRow view = new GenericInternalRow(array);
      for (int i = 0; i < size; i++) {
        entries.write(index * size + i, view, i);
      }
      target.update(column, new GenericArrayData(array));
    };
  }

  private static OutputWriter ofElements(NdArray output) {
    return switch (output.type()) {
      case F64 -> {
        double[] values = output.toDoubleArray();
        yield (index, target, column) -> target.setDouble(column, values[index]);
      }
      case F32 -> {
        float[] values = output.toFloatArray();
        yield (index, target, column) -> target.setFloat(column, values[index]);
      }
      case I64 -> {
        long[] values = output.toLongArray();
        yield (index, target, column) -> target.setLong(column, values[index]);
      }
      case BOOL -> {
        boolean[] values = output.toBooleanArray();
        yield (index, target, column) -> target.setBoolean(column, values[index]);
      }
      case C128 -> {
        double[] parts = output.toDoubleArray();
        yield (index, target, column) ->
            target.update(
                column,
                new GenericInternalRow(new Object[] {parts[2 * index], parts[2 * index + 1]}));
      }
    };
  }
}
