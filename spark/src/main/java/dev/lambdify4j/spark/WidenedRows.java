package dev.lambdify4j.spark;

import dev.lambdify4j.Formula;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.JoinedRow;
import org.apache.spark.sql.catalyst.expressions.SpecificInternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.unsafe.Platform;
import scala.collection.AbstractIterator;
import scala.collection.Iterator;

/**
 * The rows of a partition, each followed by a formula's outputs, which it computes in batches. Like
 * Spark's own iterators it overwrites a row with the next, which saves most allocation.
 */
final class WidenedRows extends AbstractIterator<Object> {
  /** Enough to hide the cost of a call, and few enough to stay in the cache. */
  private static final int MOST_ROWS = 1024;

  private static final int MOST_BYTES = 4 << 20;

  private final Iterator<Object> source;
  private final Formula formula;
  private final List<Input> inputs;
  private final UnsafeRow[] rows = new UnsafeRow[MOST_ROWS];
  private final InternalRow outputs;
  private byte[] copies = new byte[0];
  private RowBatch batch;
  private int count;
  private int taken;

  WidenedRows(Iterator<Object> source, Formula formula, List<Input> inputs) {
    this.source = source;
    this.formula = formula;
    this.inputs = inputs;
    outputs = new SpecificInternalRow(ColumnTypes.structOf(formula.outputs()));
    batch = new RowBatch(formula, inputs, rows, 0);
  }

  @Override
  public boolean hasNext() {
    return taken < count || source.hasNext();
  }

  @Override
  public Object next() {
    if (taken == count) {
      readBatch();
    }
    batch.write(taken, outputs);
    return new JoinedRow(rows[taken++], outputs);
  }

  private void readBatch() {
    taken = 0;
    int used = 0;
    for (count = 0; count < MOST_ROWS && used < MOST_BYTES && source.hasNext(); count++) {
      // A struct within a row of the plan is always in this form.
      UnsafeRow row = (UnsafeRow) source.next();
      int size = row.getSizeInBytes();
      if (used + size > copies.length) {
        // The rows so far keep the old array.
        copies = new byte[Math.max(used + size, 2 * Math.min(used, MOST_BYTES))];
      }
      if (rows[count] == null) {
        rows[count] = new UnsafeRow(row.numFields());
      }
      row.writeToMemory(copies, (long) Platform.BYTE_ARRAY_OFFSET + used);
      rows[count].pointTo(copies, (long) Platform.BYTE_ARRAY_OFFSET + used, size);
      used += size;
    }
    if (count == 0) {
      throw new NoSuchElementException();
    }
    batch = new RowBatch(formula, inputs, rows, count);
  }
}
