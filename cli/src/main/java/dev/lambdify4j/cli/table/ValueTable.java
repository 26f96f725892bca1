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
import java.util.Objects;

/** One call as a table: a row for each element of the batch, with its inputs and its outputs. */
public final class ValueTable {
  private final List<Column> columns = new ArrayList<>();
  private final int[] batch;

  private record Column(String name, NdArray values, int coreRank) {}

  /** Leaves out the array parameters that are the same in every row, which may be huge. */
  public ValueTable(Formula formula, Map<String, NdArray> arguments, Outputs outputs) {
    Map<String, Integer> coreRanks = new HashMap<>();
    int batchRank = 0;
    for (Declaration parameter : formula.parameters()) {
      NdArray value =
          arguments.containsKey(parameter.name())
              ? arguments.get(parameter.name())
              : parameter.defaultValue().orElseThrow();
      int rank = parameter.isWholeArray() ? value.rank() : parameter.coreShape().size();
      coreRanks.put(parameter.name(), rank);
      batchRank = Math.max(batchRank, value.rank() - rank);
    }
    int[] rows = batchRank == 0 ? wholeVectorShape(formula, arguments, outputs) : new int[0];
    batch = rows.length > 0 ? rows : Arrays.copyOf(outputs.get(0).shape(), batchRank);
    arguments.forEach(
        (name, values) -> {
          int rank = Arrays.equals(values.shape(), rows) ? 0 : coreRanks.getOrDefault(name, 0);
          if (rank == 0 || values.rank() > rank) {
            columns.add(new Column(name, values, rank));
          }
        });
    for (String name : outputs.names()) {
      NdArray values = outputs.get(name);
      columns.add(new Column(name, values, Math.max(0, values.rank() - batch.length)));
    }
  }

  /**
   * Returns the shape of a whole vector that the outputs share, to list them side by side; or none.
   */
  private static int[] wholeVectorShape(
      Formula formula, Map<String, NdArray> arguments, Outputs outputs) {
    List<int[]> shapes =
        outputs.names().stream()
            .map(name -> outputs.get(name).shape())
            .filter(shape -> shape.length > 0)
            .toList();
    return formula.parameters().stream()
        .filter(parameter -> parameter.isWholeArray() && arguments.containsKey(parameter.name()))
        .map(parameter -> Objects.requireNonNull(arguments.get(parameter.name())).shape())
        .filter(
            own ->
                own.length == 1
                    && !shapes.isEmpty()
                    && shapes.stream().allMatch(shape -> Arrays.equals(shape, own)))
        .findFirst()
        .orElse(new int[0]);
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
