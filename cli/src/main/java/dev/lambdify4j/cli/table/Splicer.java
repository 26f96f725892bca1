package dev.lambdify4j.cli.table;

import dev.lambdify4j.cli.io.Refusal;
import dev.lambdify4j.cli.io.TextInput;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Copies a table's file byte for byte, and adds cells at the ends of its lines. */
public final class Splicer {
  private final InputStream in;
  private final OutputStream out;
  private final TextInput text;
  private final Charset charset;
  private final byte[] lineFeed;
  private final byte[] carriageReturn;

  /** The bytes of one character that could end a line: two in UTF-16. */
  private final byte[] unit;

  private final ByteArrayOutputStream content = new ByteArrayOutputStream();
  private final ByteArrayOutputStream ending = new ByteArrayOutputStream();
  private long linesRead;
  private Separator separator = Separator.COMMA;
  private String label = "";

  /** How many cells stand before the new ones, with any empty ones that end the old lines. */
  private int width;

  private boolean addsOnlyAscii = true;

  /** Takes a second stream of the file that {@code text} is decoding. */
  public Splicer(InputStream original, TextInput text, OutputStream out) {
    in = new BufferedInputStream(original);
    this.out = new BufferedOutputStream(out);
    this.text = text;
    charset = text.charset();
    lineFeed = "\n".getBytes(charset);
    carriageReturn = "\r".getBytes(charset);
    unit = new byte[lineFeed.length];
  }

  /** Takes the old names and then the new ones. */
  void begin(Table table, List<String> names) throws IOException {
    separator = table.separator();
    label = table.label();
    int old = table.names().size();
    width =
        Stream.concat(table.header().stream(), table.grid().rows().stream())
            .mapToInt(row -> row.written() - 1)
            .reduce(old, Math::max);
    addsOnlyAscii =
        names.stream().skip(old).flatMapToInt(String::chars).allMatch(c -> c <= Byte.MAX_VALUE);
    Row header = table.header().orElse(null);
    if (header != null) {
      // No header stands over row names.
      int written = header.written() + (table.grid().hasRowNames() ? 1 : 0);
      append(
          new Row(header.line(), header.cells(), written, false), names.subList(old, names.size()));
    }
  }

  void append(Row row, List<String> cells) throws IOException {
    if (!separator.isAligned() && row.written() > width + 1) {
      throw Refusal.data(
          label
              + ", line "
              + row.line()
              + ": more separators end this line than earlier ones; write to another file");
    }
    for (long last = row.lastLine(); linesRead < last; linesRead++) {
      ending.writeTo(out);
      readLine();
      content.writeTo(out);
    }
    String gap = separator == Separator.WIDE ? "  " : String.valueOf(separator.symbol());
    String added =
        gap.repeat(separator.isAligned() ? 1 : width + 1 - row.written())
            + cells.stream().map(this::quoted).collect(Collectors.joining(gap));
    out.write(added.getBytes(charset));
    if (!addsOnlyAscii && !charset.newEncoder().canEncode(added)) {
      throw unwritableName();
    }
  }

  private String quoted(String cell) {
    boolean plain =
        !(cell.isEmpty() && separator.isAligned())
            && cell.chars()
                .noneMatch(c -> c == separator.symbol() || c == '"' || c == ';' || c < ' ')
            && Row.trim(cell).equals(cell);
    return plain ? cell : '"' + cell.replace("\"", "\"\"") + '"';
  }

  private void readLine() throws IOException {
    content.reset();
    ending.reset();
    while (in.readNBytes(unit, 0, unit.length) == unit.length) {
      boolean returns = Arrays.equals(unit, carriageReturn);
      if (!returns && !Arrays.equals(unit, lineFeed)) {
        content.writeBytes(unit);
        continue;
      }
      ending.writeBytes(unit);
      in.mark(unit.length);
      if (returns && Arrays.equals(in.readNBytes(unit.length), lineFeed)) {
        ending.writeBytes(lineFeed);
      } else {
        in.reset();
      }
      return;
    }
  }

  void finish() throws IOException {
    if (!addsOnlyAscii && text.isGuessed()) {
      throw unwritableName();
    }
    ending.writeTo(out);
    in.transferTo(out);
    out.flush();
  }

  private Refusal unwritableName() {
    return Refusal.data(
        label
            + " is left as it was, since its encoding may not have the letters of a new column's name; rename the output, or give --encoding");
  }
}
