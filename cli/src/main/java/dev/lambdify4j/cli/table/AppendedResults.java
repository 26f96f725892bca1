package dev.lambdify4j.cli.table;

import dev.lambdify4j.NdArray;
import dev.lambdify4j.Outputs;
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
import org.jspecify.annotations.Nullable;

/** Writes each row as it was read, followed by its results. */
public final class AppendedResults extends ResultWriter {
  private final Table table;
  private final List<String> inputNames;
  private final RowWriter out;
  private final @Nullable Splicer splicer;
  private final Consumer<String> notes;
  private boolean started;

  /** Takes a splicer if the input is to be replaced, and then leaves {@code out} unused. */
  public AppendedResults(
      Table table, RowWriter out, @Nullable Splicer splicer, Consumer<String> notes) {
    this.table = table;
    this.splicer = splicer;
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
      List<String> header = header(results, columns);
      if (splicer == null) {
        out.write(header);
      } else {
        splicer.begin(table, header);
      }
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
      if (splicer == null) {
        out.write(cells);
      } else {
        splicer.append(rows.get(row), cells.subList(inputNames.size(), cells.size()));
      }
    }
  }

  @Override
  boolean writeAlone(Outputs outputs, DecimalMark mark) throws IOException {
    if (splicer != null) {
      return false;
    }
    List<NdArray> arrays = outputs.names().stream().map(outputs::get).toList();
    // Vectors of one length, such as differences, run down the page.
    int length = arrays.get(0).rank() > 0 ? arrays.get(0).shape()[0] : 1;
    boolean down =
        arrays.stream().allMatch(array -> array.rank() > 0 && array.shape()[0] == length);
    int[] rows = {down ? length : 1};
    List<Cells> columns =
        arrays.stream()
            .map(array -> new Cells(array, array.rank() - (down ? 1 : 0), rows, mark))
            .toList();
    List<String> cells = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      cells.addAll(columns.get(i).names(RowWriter.harmless(outputs.names().get(i))));
    }
    out.write(cells);
    for (int row = 0; row < rows[0]; row++) {
      cells.clear();
      for (Cells column : columns) {
        column.addRow(row, cells);
      }
      out.write(cells);
    }
    out.finish();
    return true;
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
    if (splicer == null) {
      out.finish();
    } else {
      splicer.finish();
    }
  }
}
