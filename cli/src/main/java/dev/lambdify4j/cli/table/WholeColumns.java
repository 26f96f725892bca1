package dev.lambdify4j.cli.table;

import dev.lambdify4j.Call;
import dev.lambdify4j.Declaration;
import dev.lambdify4j.Formula;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.Outputs;
import dev.lambdify4j.cli.table.Columns.Source;
import dev.lambdify4j.cli.value.Cells;
import dev.lambdify4j.core.FormulaException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Evaluates a formula once, on all the rows of a table that have the cells which it needs. */
final class WholeColumns {

  private static final int FEW_ROWS = 1000;

  private final List<Row> rows;
  private final BitSet incomplete = new BitSet();
  private final List<Row> complete;
  private final CellReader reader;
  private final List<Source> sources;

  /** Reads the rest of the table. */
  WholeColumns(Table table, List<Row> first, CellReader reader, List<Source> sources) {
    this.reader = reader;
    this.sources = sources;
    rows = new ArrayList<>();
    for (List<Row> chunk = first; !chunk.isEmpty(); chunk = table.next()) {
      rows.addAll(chunk);
    }
    // A row of totals would be counted twice.
    while (!rows.isEmpty() && rows.get(rows.size() - 1).isTotal()) {
      table.leftOut().add(LeftOut.Kind.TOTAL, 1, rows.remove(rows.size() - 1).line());
    }
    Map<String, BitSet> gaps = new HashMap<>();
    reader.read(rows, sources, gaps);
    gaps.values().forEach(incomplete::or);
    complete =
        IntStream.range(0, rows.size())
            .filter(row -> !incomplete.get(row))
            .mapToObj(rows::get)
            .toList();
  }

  List<Row> rows() {
    return rows;
  }

  BitSet incomplete() {
    return incomplete;
  }

  /** Writes results beside the rows if any has a value for each row, and otherwise alone. */
  void write(Formula formula, Map<String, NdArray> given, ResultWriter writer) throws IOException {
    Outputs outputs = evaluate(formula, given, complete);
    Set<String> columns = columnsAmong(outputs, formula, given);
    if (columns.isEmpty() && writer.writeAlone(outputs, reader.mark())) {
      return;
    }
    List<Result> results = new ArrayList<>();
    for (Declaration output : formula.outputs()) {
      NdArray values = outputs.get(output.name());
      int[] repeated = Cells.joined(new int[] {complete.size()}, values.shape());
      results.add(
          new Result(
              output,
              columns.contains(output.name()) ? values : values.broadcastTo(repeated),
              incomplete));
    }
    writer.write(rows, results, reader.mark());
    writer.finish();
  }

  private Outputs evaluate(Formula formula, Map<String, NdArray> given, List<Row> some) {
    Call call = formula.call();
    given.forEach(call::with);
    reader.read(some, sources, new HashMap<>()).forEach(call::with);
    return call.evaluate();
  }

  private Set<String> columnsAmong(Outputs outputs, Formula formula, Map<String, NdArray> given) {
    Set<String> columns = new HashSet<>(outputs.names());
    columns.removeIf(name -> !hasRows(outputs.get(name), complete.size()));
    if (!columns.isEmpty() && complete.size() <= FEW_ROWS && !complete.isEmpty()) {
      // With two rows, [mean(x), std(x)] has the shape of a column. One more row tells them apart.
      List<Row> more = new ArrayList<>(complete);
      more.add(complete.get(0));
      try {
        Outputs longer = evaluate(formula, given, more);
        columns.removeIf(name -> !hasRows(longer.get(name), more.size()));
      } catch (FormulaException takesOnlyThisLength) {
        return columns;
      }
    }
    return columns;
  }

  private static boolean hasRows(NdArray values, int count) {
    return values.rank() > 0 && values.shape()[0] == count;
  }
}
