package dev.lambdify4j.cli.table;

import dev.lambdify4j.Declaration;
import dev.lambdify4j.Formula;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.Outputs;
import dev.lambdify4j.cli.value.Cells;
import dev.lambdify4j.cli.value.DecimalMark;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One call as a table: a row for each element of the batch, with its inputs and its outputs. */
public final class ValueTable {
  private final List<Column> columns = new ArrayList<>();
  private final int[] batch;

  private record Column(String name, NdArray values, int coreRank) {}

  /** Leaves out the array parameters that are the same in every row, which may be huge. */
  public ValueTable(Formula formula, Map<String, NdArray> arguments, Outputs outputs) {
    Map<String, Integer> ranks = new HashMap<>();
    formula
        .parameters()
        .forEach(parameter -> ranks.put(parameter.name(), parameter.coreShape().size()));
    arguments.forEach(
        (name, values) -> {
          int rank = ranks.getOrDefault(name, 0);
          if (rank == 0 || values.rank() > rank) {
            columns.add(new Column(name, values, rank));
          }
        });
    for (Declaration output : formula.outputs()) {
      columns.add(new Column(output.name(), outputs.get(output.name()), output.coreShape().size()));
    }
    Column last = columns.get(columns.size() - 1);
    batch = Arrays.copyOf(last.values().shape(), last.values().rank() - last.coreRank());
  }

  /** Tells whether it is a single row with a vector or a matrix, which reads badly as columns. */
  public boolean isOneRowOfArrays() {
    return batch.length == 0 && columns.stream().anyMatch(column -> column.coreRank() > 0);
  }

  public void write(RowWriter out, DecimalMark mark) throws IOException {
    List<Cells> laidOut = new ArrayList<>();
    List<String> cells = new ArrayList<>();
    for (Column column : columns) {
      Cells own = new Cells(column.values(), column.coreRank(), batch, mark);
      laidOut.add(own);
      cells.addAll(own.names(RowWriter.harmless(column.name())));
    }
    out.write(cells);
    int count = Cells.count(batch);
    for (int row = 0; row < count; row++) {
      cells.clear();
      for (Cells own : laidOut) {
        own.addRow(row, cells);
      }
      out.write(cells);
    }
    out.finish();
  }
}
