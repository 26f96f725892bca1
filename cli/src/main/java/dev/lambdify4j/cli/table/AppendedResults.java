package dev.lambdify4j.cli.table;

import dev.lambdify4j.cli.io.Refusal;
import dev.lambdify4j.cli.value.Cells;
import dev.lambdify4j.cli.value.DecimalMark;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Writes each row as it was read, followed by its results. */
public final class AppendedResults extends ResultWriter {
  private final List<String> inputNames;
  private final RowWriter out;
  private final Consumer<String> notes;
  private boolean started;

  public AppendedResults(Table table, RowWriter out, Consumer<String> notes) {
    inputNames = table.names();
    this.out = out;
    this.notes = notes;
  }

  @Override
  void write(List<Row> rows, List<Result> results, DecimalMark mark) throws IOException {
    List<Cells> columns =
        results.stream()
            .map(
                result ->
                    new Cells(
                        result.values(),
                        result.values().rank() - 1,
                        new int[] {result.values().shape()[0]},
                        mark))
            .toList();
    if (!started) {
      out.write(header(results, columns));
      started = true;
    }
    int[] next = new int[results.size()];
    List<String> cells = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      cells.clear();
      cells.addAll(rows.get(row).cells());
      for (int i = 0; i < next.length; i++) {
        if (results.get(i).empty().get(row)) {
          cells.addAll(Collections.nCopies(columns.get(i).width(), ""));
        } else {
          columns.get(i).addRow(next[i]++, cells);
        }
      }
      out.write(cells);
    }
  }

  private List<String> header(List<Result> results, List<Cells> columns) {
    List<String> header = new ArrayList<>(inputNames);
    Set<String> taken = new HashSet<>(inputNames);
    for (int i = 0; i < results.size(); i++) {
      String wanted = RowWriter.harmless(results.get(i).output().name());
      String name = wanted;
      for (int copy = 2; !Collections.disjoint(taken, columns.get(i).names(name)); copy++) {
        name = wanted + "_" + copy;
      }
      if (!name.equals(wanted)) {
        notes.accept(
            "the table has a column "
                + Refusal.quote(wanted)
                + " already, so the new one is "
                + Refusal.quote(name));
      }
      header.addAll(columns.get(i).names(name));
      taken.addAll(columns.get(i).names(name));
    }
    return header;
  }

  @Override
  void finish() throws IOException {
    out.finish();
  }
}
