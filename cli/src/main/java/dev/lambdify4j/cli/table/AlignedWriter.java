package dev.lambdify4j.cli.table;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jline.utils.WCWidth;

/** Writes columns that line up, a page at a time: numbers to the right, and text to the left. */
final class AlignedWriter implements RowWriter {
  private static final int PAGE_ROWS = 1000;

  /** These would let a file move the cursor or break a row. */
  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

  private final OutputStream out;
  private final List<List<String>> page = new ArrayList<>();
  private int[] widths = {};
  private boolean[] textual = {};

  AlignedWriter(OutputStream out) {
    this.out = out;
  }

  @Override
  public void write(List<String> cells) throws IOException {
    page.add(cells.stream().map(cell -> CONTROL.matcher(cell).replaceAll(" ")).toList());
    if (page.size() == PAGE_ROWS) {
      finish();
    }
  }

  @Override
  public void finish() throws IOException {
    if (widths.length == 0 && !page.isEmpty()) {
      List<String> example = page.get(Math.min(1, page.size() - 1));
      widths = new int[example.size()];
      textual = new boolean[example.size()];
      for (int column = 0; column < widths.length; column++) {
        textual[column] = !example.get(column).isEmpty() && !Row.isNumber(example.get(column));
      }
    }
    for (List<String> row : page) {
      for (int column = 0; column < widths.length; column++) {
        widths[column] = Math.max(widths[column], widthOf(row.get(column)));
      }
    }
    StringBuilder text = new StringBuilder();
    page.forEach(row -> text.append(line(row)).append('\n'));
    page.clear();
    out.write(text.toString().getBytes(StandardCharsets.UTF_8));
    out.flush();
  }

  private String line(List<String> row) {
    List<String> padded = new ArrayList<>();
    for (int column = 0; column < widths.length; column++) {
      String padding = " ".repeat(widths[column] - widthOf(row.get(column)));
      padded.add(textual[column] ? row.get(column) + padding : padding + row.get(column));
    }
    return String.join("  ", padded).stripTrailing();
  }

  private static int widthOf(String cell) {
    return cell.codePoints().map(character -> Math.max(0, WCWidth.wcwidth(character))).sum();
  }
}
