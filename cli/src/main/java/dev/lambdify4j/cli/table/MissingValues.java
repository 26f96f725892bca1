package dev.lambdify4j.cli.table;

import dev.lambdify4j.cli.value.ArrayBuilder;
import dev.lambdify4j.cli.value.NumberReader;
import dev.lambdify4j.core.ElementType;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The cells that stand for no value. */
public final class MissingValues {
  private static final Set<String> USUAL = Set.of("na", "n/a", "#n/a", "null");

  private final List<String> texts;
  private final double[] numbers;

  /** Takes more, such as -999. A number matches in any spelling. */
  public MissingValues(List<String> more) {
    texts = more.stream().map(Row::trim).toList();
    numbers =
        texts.stream()
            .mapToDouble(MissingValues::valueOf)
            .filter(value -> !Double.isNaN(value))
            .toArray();
  }

  private static double valueOf(String text) {
    ArrayBuilder value = new ArrayBuilder(ElementType.F64);
    return NumberReader.PLAIN.read(text.replace(',', '.'), value)
        ? value.take().getDouble(0)
        : Double.NaN;
  }

  boolean contains(String untrimmed) {
    String cell = Row.trim(untrimmed);
    if (cell.isEmpty()
        || texts.contains(cell)
        || (!Character.isDigit(cell.charAt(cell.length() - 1))
            && USUAL.contains(cell.toLowerCase(Locale.ROOT)))) {
      return true;
    }
    double value = numbers.length == 0 ? Double.NaN : valueOf(cell);
    for (double number : numbers) {
      if (number == value) {
        return true;
      }
    }
    return false;
  }
}
