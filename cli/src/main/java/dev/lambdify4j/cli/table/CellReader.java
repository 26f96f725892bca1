package dev.lambdify4j.cli.table;

import static dev.lambdify4j.cli.io.Refusal.quote;

import dev.lambdify4j.NdArray;
import dev.lambdify4j.cli.io.Refusal;
import dev.lambdify4j.cli.table.Columns.Source;
import dev.lambdify4j.cli.value.ArrayBuilder;
import dev.lambdify4j.cli.value.DecimalMark;
import dev.lambdify4j.cli.value.NumberReader;
import dev.lambdify4j.core.ElementType;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a table's cells with one decimal mark, which the user or the first rows settle. */
final class CellReader {
  private static final String FLAGS = "--decimal point or --decimal comma";

  private final Table table;
  private final DecimalMark mark;
  private final NumberReader numbers;
  private final String grounds;

  /** Where semicolons separate, 1.234 may well be a thousand and more, until a cell shows not. */
  private boolean pointIsDoubtful;

  CellReader(Table table, List<Row> sample, List<Integer> used) {
    this.table = table;
    Optional<DecimalMark> given = Optional.ofNullable(table.options().mark());
    Optional<DecimalMark> settled =
        given.or(() -> marks(cells(sample, used)).findFirst()).or(() -> markOfOtherColumns(sample));
    mark = settled.orElse(DecimalMark.POINT);
    numbers =
        new NumberReader(
            mark, given.isPresent() || cells(sample, used).anyMatch(CellReader::showsThousands));
    grounds =
        given.isPresent()
            ? "--decimal says otherwise"
            : settled.isPresent()
                ? "other numbers have not; use one mark throughout, or set it with --decimal"
                : "the first rows gave no sign of that; say so with --decimal comma";
    pointIsDoubtful = settled.isEmpty() && table.separator() == Separator.SEMICOLON;
  }

  private static Stream<String> cells(List<Row> sample, List<Integer> columns) {
    return sample.stream()
        .flatMap(row -> columns.stream().map(column -> Row.trim(row.cells().get(column))));
  }

  // Between commas, another column's "1,2" is more likely a list than a number.
  private Optional<DecimalMark> markOfOtherColumns(List<Row> sample) {
    if (table.separator() == Separator.COMMA) {
      return Optional.empty();
    }
    List<DecimalMark> marks =
        marks(cells(sample, IntStream.range(0, table.names().size()).boxed().toList()))
            .distinct()
            .toList();
    return marks.size() == 1 ? Optional.of(marks.get(0)) : Optional.empty();
  }

  private static Stream<DecimalMark> marks(Stream<String> cells) {
    return cells
        .filter(
            cell -> (cell.contains(".") || cell.contains(",")) && !NumberReader.readsTwoWays(cell))
        .flatMap(
            cell ->
                Stream.of(DecimalMark.values())
                    .filter(mark -> new NumberReader(mark, false).reads(cell)));
  }

  private static boolean showsThousands(String cell) {
    int first = Math.max(cell.indexOf('.'), cell.indexOf(','));
    boolean several =
        (cell.contains(".") && cell.contains(","))
            || first != Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
    return several
        && Stream.of(DecimalMark.values())
            .anyMatch(
                mark ->
                    new NumberReader(mark, false).read(cell, new ArrayBuilder(ElementType.F64)));
  }

  DecimalMark mark() {
    return mark;
  }

  /** Adds a cell's value; or, if it is missing, adds a zero and returns false. */
  private boolean read(Row row, int column, ArrayBuilder into) {
    String cell = Row.trim(row.cells().get(column));
    if (table.options().missing().contains(cell)) {
      into.add(0, 0);
      return false;
    }
    if (pointIsDoubtful && cell.contains(".")) {
      pointIsDoubtful = NumberReader.readsTwoWays(cell);
      if (pointIsDoubtful) {
        throw bad(row, column, twoWays(cell));
      }
    }
    if (!numbers.read(cell, into)) {
      throw bad(row, column, whyNot(cell, into));
    }
    return true;
  }

  private String whyNot(String cell, ArrayBuilder into) {
    if (!numbers.reads(cell) && NumberReader.readsTwoWays(cell)) {
      return twoWays(cell);
    } else if (!numbers.reads(cell) && new NumberReader(mark.other(), true).reads(cell)) {
      return quote(cell)
          + " has a decimal "
          + (mark == DecimalMark.POINT ? "comma" : "point")
          + ", but "
          + grounds;
    }
    return quote(cell)
        + " is not "
        + into.expectation()
        + (numbers.reads(cell)
            ? "; 'inputs' in the formula declares another type"
            : "; --missing names a cell that stands for no value");
  }

  private static String twoWays(String cell) {
    return quote(cell)
        + " can be read two ways, as its mark may be decimal or separate thousands; name the decimal mark with "
        + FLAGS;
  }

  private Refusal bad(Row row, int column, String reason) {
    return Refusal.data(
        table.label()
            + ", line "
            + row.line()
            + ", column "
            + (column + 1)
            + " ("
            + quote(table.names().get(column))
            + "): "
            + reason);
  }

  /** Returns each source's values, and adds to {@code gaps} the rows in which it lacks one. */
  Map<String, NdArray> read(List<Row> rows, List<Source> sources, Map<String, BitSet> gaps) {
    List<ArrayBuilder> builders =
        sources.stream().map(source -> new ArrayBuilder(source.parameter().type())).toList();
    for (int row = 0; row < rows.size(); row++) {
      for (int i = 0; i < builders.size(); i++) {
        Source source = sources.get(i);
        for (int element = 0; element < source.columns().size(); element++) {
          if (!read(rows.get(row), source.columns().get(element), builders.get(i))) {
            gaps.computeIfAbsent(source.parameter().name(), name -> new BitSet()).set(row);
          }
        }
      }
    }
    Map<String, NdArray> values = new HashMap<>();
    for (int i = 0; i < builders.size(); i++) {
      int[] shape =
          IntStream.concat(
                  IntStream.of(rows.size()),
                  sources.get(i).core().stream().mapToInt(extent -> extent))
              .toArray();
      values.put(sources.get(i).parameter().name(), builders.get(i).take().reshape(shape));
    }
    return values;
  }
}
