package dev.lambdify4j.cli.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Writes CSV, with quotes wherever reading it back would otherwise change a cell. */
final class SeparatedWriter implements RowWriter {
  private static final int BUFFER_SIZE = 1 << 16;

  private final CsvWriter csv;

  SeparatedWriter(OutputStream out, Separator separator) {
    csv =
        CsvWriter.builder()
            .fieldSeparator(separator.symbol())
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(
                new QuoteStrategy() {
                  @Override
                  public boolean quoteEmpty(int line, int column) {
                    return separator.isAligned();
                  }

                  // A spreadsheet may split at another separator, and find a formula after it.
                  @Override
                  public boolean quoteValue(int line, int column, String cell) {
                    return Row.trim(cell).length() < cell.length()
                        || ((line == 1 || separator.isAligned()) && cell.contains("\t"))
                        || (line == 1 && cell.matches("(?s).*[,;].*"));
                  }
                })
            .build(new BufferedOutputStream(out, BUFFER_SIZE));
  }

  @Override
  public void write(List<String> cells) {
    csv.writeRecord(cells);
  }

  @Override
  public void finish() throws IOException {
    csv.flush();
  }
}
