package dev.lambdify4j.cli.table;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Writes a header and rows as UTF-8. */
public interface RowWriter {
  /** Returns a writer of separated cells, for programs. */
  static RowWriter separated(OutputStream out, Separator separator) {
    return new SeparatedWriter(out, separator);
  }

  /** Returns a writer of aligned columns, for a terminal. */
  static RowWriter aligned(OutputStream out) {
    return new AlignedWriter(out);
  }

  /** Returns a name for a header, such that no spreadsheet takes it for a formula. */
  static String harmless(String name) {
    return name.matches("(?s)[\\s\\h]*[=+\\-@\uFF1D\uFF0B\uFF0D\uFF20].*|[\\t\\r\\n].*")
        ? "'" + name
        : name;
  }

  /** Writes a row; the list is free for reuse afterwards. */
  void write(List<String> cells) throws IOException;

  /** Writes what is still held back. */
  void finish() throws IOException;
}
