package dev.lambdify4j.spark;

import dev.lambdify4j.Formula;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.JoinedRow;
import org.jspecify.annotations.Nullable;

/** The rows of a partition, each followed by a formula's outputs, which it computes in batches. */
final class WidenedRows implements Iterator<Object> {
  private final Iterator<Object> source;
  private final Formula formula;
  private final List<Input> inputs;
  private final int outputCount;
  private final List<InternalRow> ready = new ArrayList<>();
  private int taken;

  WidenedRows(Iterator<Object> source, Formula formula, List<Input> inputs) {
    this.source = source;
    this.formula = formula;
    this.inputs = inputs;
    outputCount = formula.outputs().size();
  }

  @Override
  public boolean hasNext() {
    return taken < ready.size() || source.hasNext();
  }

  @Override
  public Object next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    if (taken == ready.size()) {
      evaluateBatch();
    }
    return ready.get(taken++);
  }

  private void evaluateBatch() {
    ready.clear();
    taken = 0;
    RowBatch batch = new RowBatch(formula, inputs);
    while (!batch.isFull() && source.hasNext()) {
      // Spark overwrites a row with the next one.
      InternalRow row = ((InternalRow) source.next()).copy();
      @Nullable Object[] outputs = new Object[outputCount];
      batch.add(row, outputs);
      ready.add(new JoinedRow(row, new GenericInternalRow(outputs)));
    }
    batch.evaluate();
  }
}
