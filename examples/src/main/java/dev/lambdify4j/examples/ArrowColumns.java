package dev.lambdify4j.examples;

import dev.lambdify4j.Call;
import dev.lambdify4j.Formula;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.NdArray;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.Float8Vector;

/** Evaluates a formula on Apache Arrow vectors where they lie, off the heap. */
public final class ArrowColumns {
  private static final Formula BOTH = Lambdify.compile("inputs a: i64, b: i64; a & b");

  private ArrowColumns() {}

  /**
   * Fills a vector from those that are named as the parameters. A row is null where one of them is.
   */
  public static void evaluate(Formula formula, List<Float8Vector> columns, Float8Vector result) {
    int rows = columns.get(0).getValueCount();
    result.allocateNew(rows);
    result.setValueCount(rows);
    result.getValidityBuffer().setOne(0L, (rows + 7L) / 8);
    Call call = formula.call().into(formula.outputs().get(0).name(), values(result));
    for (Float8Vector column : columns) {
      call.with(column.getName(), values(column));
      BOTH.call()
          .with("a", validity(result))
          .with("b", validity(column))
          .into("result", validity(result))
          .evaluate();
    }
    call.evaluate();
  }

  private static NdArray values(Float8Vector vector) {
    return NdArray.wrap(
        bytes(vector.getDataBuffer(), Math.multiplyExact(vector.getValueCount(), Double.BYTES))
            .asDoubleBuffer());
  }

  /** Returns the bytes that have a bit for each row that is not null. */
  private static NdArray validity(Float8Vector vector) {
    return NdArray.wrap(bytes(vector.getValidityBuffer(), (vector.getValueCount() + 7) / 8));
  }

  private static ByteBuffer bytes(ArrowBuf buffer, int length) {
    return buffer.nioBuffer(0, length).order(ByteOrder.nativeOrder());
  }

  /** Prints the lengths of two vectors' rows. */
  public static void main(String[] arguments) {
    try (BufferAllocator memory = new RootAllocator();
        Float8Vector x = new Float8Vector("x", memory);
        Float8Vector y = new Float8Vector("y", memory);
        Float8Vector length = new Float8Vector("length", memory)) {
      for (int row = 0; row < 4; row++) {
        x.setSafe(row, 3.0 * row);
        y.setSafe(row, 4.0 * row);
      }
      x.setValueCount(4);
      y.setValueCount(4);
      evaluate(Lambdify.compile("hypot(x, y)"), List.of(x, y), length);
      System.out.println(length);
    }
  }
}
