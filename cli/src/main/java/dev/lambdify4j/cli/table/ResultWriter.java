package dev.lambdify4j.cli.table;

import dev.lambdify4j.Outputs;
import dev.lambdify4j.cli.value.DecimalMark;
import java.io.IOException;
import java.util.List;

/** Where a table's results go. */
public abstract sealed class ResultWriter permits AppendedResults, NpyResults {
  ResultWriter() {}

  /** Takes a chunk. It is called at least once, even if the table has no rows. */
  abstract void write(List<Row> rows, List<Result> results, DecimalMark mark) throws IOException;

  /** Writes results that belong to no row in place of all else, unless the rows must be kept. */
  abstract boolean writeAlone(Outputs outputs, DecimalMark mark) throws IOException;

  abstract void finish() throws IOException;
}
