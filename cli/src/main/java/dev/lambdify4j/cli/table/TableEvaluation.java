package dev.lambdify4j.cli.table;

import dev.lambdify4j.Call;
import dev.lambdify4j.Declaration;
import dev.lambdify4j.Formula;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.Outputs;
import dev.lambdify4j.cli.io.Exit;
import dev.lambdify4j.cli.io.Refusal;
import dev.lambdify4j.cli.table.Columns.Source;
import dev.lambdify4j.cli.value.Cells;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/**
 * Evaluates a formula for each row of a table, in memory that does not grow with the table unless
 * the formula takes {@link WholeColumns}.
 */
public final class TableEvaluation {
  private static final int MOST_SELECTIONS = 64;

  private final Table table;
  private final Formula formula;
  private final List<Declaration> outputs;
  private final Map<String, NdArray> given;
  private final Consumer<String> notes;
  private final List<Source> sources;
  private final Map<List<Declaration>, Formula> selections = new HashMap<>();
  private final Map<Declaration, List<String>> dependencies = new HashMap<>();
  private long emptyCells;
  private long emptyRows;
  private long firstEmptyLine;

  /**
   * Matches the parameters to the columns.
   *
   * @param given values that are the same for every row
   */
  public TableEvaluation(
      Table table, Formula formula, Map<String, NdArray> given, Consumer<String> notes) {
    this.table = table;
    this.formula = formula;
    this.given = given;
    this.notes = notes;
    outputs = formula.outputs();
    sources = new Columns(table, formula.parameters(), notes).sources(given.keySet(), Set.of());
  }

  /**
   * Writes all results.
   *
   * @param progress is told the number of rows done, now and then
   */
  public void run(ResultWriter writer, LongConsumer progress) throws IOException {
    List<Row> rows = table.next();
    CellReader reader =
        new CellReader(
            table, rows, sources.stream().flatMap(source -> source.columns().stream()).toList());
    if (sources.stream().anyMatch(Source::isWholeColumn)) {
      WholeColumns whole = new WholeColumns(table, rows, reader, sources);
      countEmpty(whole.rows(), List.of(whole.incomplete()));
      whole.write(formula, given, writer);
      return;
    }
    long done = 0;
    do {
      writer.write(rows, results(rows, reader), reader.mark());
      done += rows.size();
      progress.accept(done);
      rows = table.next();
    } while (!rows.isEmpty());
    writer.finish();
  }

  /** Says what was left out or left empty. */
  public void report() {
    table.report(notes);
    if (emptyRows > 0) {
      notes.accept(
          table.label()
              + ": "
              + emptyCells
              + (emptyCells == 1 ? " empty cell" : " empty cells")
              + " or missing "
              + (emptyCells == 1 ? "value" : "values")
              + " left results empty in "
              + emptyRows
              + (emptyRows == 1 ? " row" : " rows")
              + ", first on line "
              + firstEmptyLine);
    }
  }

  private List<Result> results(List<Row> rows, CellReader reader) {
    Map<String, BitSet> gaps = new HashMap<>();
    Map<String, NdArray> values = reader.read(rows, sources, gaps);
    // Outputs that lack the same rows are computed together, for the other rows only: a stand-in
    // for an empty cell could raise an error.
    Map<BitSet, List<Declaration>> groups = new LinkedHashMap<>();
    outputs.forEach(
        output ->
            groups
                .computeIfAbsent(emptyRowsOf(output, gaps), empty -> new ArrayList<>())
                .add(output));
    Map<Declaration, Result> results = new HashMap<>();
    groups.forEach(
        (empty, group) -> {
          List<Row> present =
              empty.isEmpty()
                  ? rows
                  : IntStream.range(0, rows.size())
                      .filter(row -> !empty.get(row))
                      .mapToObj(rows::get)
                      .toList();
          Outputs computed =
              evaluate(
                  selection(group),
                  present,
                  empty.isEmpty() ? values : reader.read(present, sources, new HashMap<>()));
          for (Declaration output : group) {
            NdArray array = computed.get(output.name());
            results.put(
                output,
                new Result(
                    output,
                    sources.isEmpty()
                        ? array.broadcastTo(Cells.joined(new int[] {rows.size()}, array.shape()))
                        : array,
                    empty));
          }
        });
    countEmpty(rows, groups.keySet());
    return outputs.stream().map(results::get).toList();
  }

  private BitSet emptyRowsOf(Declaration output, Map<String, BitSet> gaps) {
    BitSet empty = new BitSet();
    if (!gaps.isEmpty()) {
      dependencies
          .computeIfAbsent(output, key -> formula.dependencies(key.name()))
          .forEach(parameter -> empty.or(gaps.getOrDefault(parameter, empty)));
    }
    return empty;
  }

  private void countEmpty(List<Row> rows, Iterable<BitSet> empties) {
    BitSet any = new BitSet();
    empties.forEach(any::or);
    any.stream()
        .mapToObj(rows::get)
        .forEach(
            row -> {
              firstEmptyLine = emptyRows++ == 0 ? row.line() : firstEmptyLine;
              emptyCells +=
                  sources.stream()
                      .flatMap(source -> source.columns().stream())
                      .filter(column -> table.options().missing().contains(row.cells().get(column)))
                      .count();
            });
  }

  private Formula selection(List<Declaration> group) {
    if (group.size() == outputs.size()) {
      return formula;
    } else if (selections.size() == MOST_SELECTIONS) {
      selections.clear();
    }
    return selections.computeIfAbsent(
        group, key -> formula.select(key.stream().map(Declaration::name).toArray(String[]::new)));
  }

  private Outputs evaluate(Formula selected, List<Row> rows, Map<String, NdArray> values) {
    try {
      return call(selected, values, 0, rows.size()).evaluate();
    } catch (FormulaException fault) {
      if (fault.kind() != ErrorKind.EVALUATION) {
        throw fault;
      }
      for (int row = 0; row < rows.size(); row++) {
        try {
          call(selected, values, row, row + 1).evaluate();
        } catch (FormulaException own) {
          throw new Refusal(
              Exit.DATA,
              table.label() + ", line " + rows.get(row).line() + ": " + own.getMessage(),
              own);
        }
      }
      throw fault;
    }
  }

  private Call call(Formula selected, Map<String, NdArray> values, int from, int to) {
    Call call = selected.call();
    given.forEach(call::with);
    values.forEach((name, column) -> call.with(name, column.slice(0, from, to)));
    return call;
  }
}
