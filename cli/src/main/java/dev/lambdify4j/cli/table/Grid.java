package dev.lambdify4j.cli.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How a sample of rows lies under a header.
 *
 * @param names one for each column, and an empty one for R's row names
 * @param fewest the cells that a row must have. Instruments leave off columns that they never fill
 * @param regular whether every row that has numbers fits
 * @param adjusted whether that took row names or short rows
 * @param rows those that fit and have numbers, below any units
 * @param numeric the columns that mostly hold numbers
 * @param unitRows how many rows of units, or other text, stand above the numbers
 */
record Grid(
    List<String> names,
    int fewest,
    boolean regular,
    boolean adjusted,
    List<Row> rows,
    BitSet numeric,
    int unitRows) {
  private static final int MOST_UNIT_ROWS = 4;

  /**
   * A measurement that is no plain number, such as {@code <0.1} or {@code 5%}, is still no unit.
   */
  private static final Pattern MEASUREMENT =
      Pattern.compile("[<>\u2264\u2265~(]?\\s*[-+\u2212]?\\d[\\d.,]*\\s*[%)a-z]?");

  /** Takes the rows that are not blank. */
  static Grid of(List<String> header, List<Row> below, Separator separator, MissingValues missing) {
    int headerWidth = header.size();
    List<Row> body = below.stream().filter(row -> !row.isComment(headerWidth)).toList();
    List<Row> data = withNumbers(body);
    List<String> names = new ArrayList<>(header);
    boolean rowNames = hasRowNames(data, headerWidth, separator, missing);
    if (rowNames) {
      names.add(0, "");
    }
    // A separator at the end of every line makes no column.
    while (names.size() > 1
        && names.get(names.size() - 1).isEmpty()
        && body.stream().allMatch(row -> row.endsBy(names.size() - 1))) {
      names.remove(names.size() - 1);
    }
    int width = names.size();
    int fewest =
        separator.isAligned() || names.contains("")
            ? width
            : Math.min(width, commonestWidth(data, width));
    int units = 0;
    while (units < Math.min(MOST_UNIT_ROWS, body.size())
        && isUnits(
            body.get(units),
            numericColumns(withNumbers(body.subList(units + 1, body.size())), width),
            missing)) {
      units++;
    }
    List<Row> measured = withNumbers(body.subList(units, body.size()));
    List<Row> fitting =
        measured.stream()
            .filter(row -> row.fits(fewest, width))
            .map(row -> row.resized(width))
            .toList();
    return new Grid(
        List.copyOf(names),
        fewest,
        fitting.size() == measured.size(),
        rowNames || fewest < width,
        fitting,
        numericColumns(fitting, width),
        units);
  }

  private static List<Row> withNumbers(List<Row> rows) {
    return rows.stream().filter(row -> row.cells().stream().anyMatch(Row::isNumber)).toList();
  }

  /** R writes no header over its row names. One cell too many may also be a decimal comma. */
  private static boolean hasRowNames(
      List<Row> data, int width, Separator separator, MissingValues missing) {
    if (data.isEmpty()
        || data.stream().anyMatch(row -> row.cells().size() != width + 1)
        || data.stream().allMatch(row -> row.endsBy(width))) {
      return false;
    }
    List<String> first = data.stream().map(row -> row.cells().get(0)).toList();
    boolean counts =
        IntStream.range(0, first.size())
            .allMatch(i -> first.get(i).equals(Integer.toString(i + 1)));
    boolean labels =
        first.stream().noneMatch(Row::isNumber)
            && data.stream()
                .flatMap(row -> row.cells().stream().skip(1))
                .allMatch(cell -> Row.isNumber(cell) || missing.contains(cell));
    return Set.copyOf(first).size() == first.size()
        && (data.stream().allMatch(Row::quoted)
            || (separator != Separator.COMMA && (labels || (counts && first.size() > 1))));
  }

  private static int commonestWidth(List<Row> rows, int otherwise) {
    return rows.stream()
        .collect(Collectors.groupingBy(row -> row.cells().size(), Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .orElse(otherwise);
  }

  private static BitSet numericColumns(List<Row> rows, int width) {
    int[] numbers = new int[width];
    for (Row row : rows) {
      for (int column = 0; column < Math.min(width, row.cells().size()); column++) {
        numbers[column] += Row.isNumber(row.cells().get(column)) ? 1 : 0;
      }
    }
    BitSet numeric = new BitSet();
    IntStream.range(0, width)
        .filter(column -> 2 * numbers[column] > rows.size())
        .forEach(numeric::set);
    return numeric;
  }

  private static boolean isUnits(Row row, BitSet numeric, MissingValues missing) {
    List<String> cells = row.cellsIn(numeric);
    return !cells.stream().allMatch(missing::contains)
        && cells.stream()
            .noneMatch(cell -> Row.isNumber(cell) || MEASUREMENT.matcher(cell).matches());
  }

  boolean hasRowNames() {
    return adjusted && fewest == width();
  }

  int width() {
    return names.size();
  }

  boolean fits(Row row) {
    return row.fits(fewest, width());
  }

  /** Returns the share of the cells that are numbers. */
  double numberShare() {
    return rows.stream()
        .flatMap(row -> row.cells().stream())
        .mapToInt(cell -> Row.isNumber(cell) && !cell.endsWith(",") ? 1 : 0)
        .average()
        .orElse(0);
  }
}
