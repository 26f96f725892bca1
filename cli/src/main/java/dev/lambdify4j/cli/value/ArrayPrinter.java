package dev.lambdify4j.cli.value;

import dev.lambdify4j.NdArray;
import java.util.ArrayList;
import java.util.List;

/** Writes an array for a person to read: nested lists, a line for each row, long axes cut short. */
public final class ArrayPrinter {
  private static final int MOST_IN_FULL = 1000;
  private static final int KEPT_AT_EACH_END = 3;

  private ArrayPrinter() {}

  /** Returns a prefix and the values, whose later lines are indented to match. */
  public static String print(String prefix, NdArray values) {
    return print(prefix, values, MOST_IN_FULL);
  }

  /** Returns the same, cut short if there are more than so many elements. */
  public static String print(String prefix, NdArray values, int mostInFull) {
    return prefix + print(values, prefix.length(), values.size() > mostInFull);
  }

  private static String print(NdArray values, int indent, boolean cut) {
    if (values.rank() == 0) {
      return Cells.texts(values, DecimalMark.POINT).apply(0);
    }
    int length = values.shape()[0];
    List<String> items = new ArrayList<>();
    for (int i = 0; i < length; i++) {
      if (cut && i == KEPT_AT_EACH_END && length > 2 * KEPT_AT_EACH_END) {
        items.add("...");
        i = length - KEPT_AT_EACH_END;
      }
      items.add(print(values.select(0, i), indent + 1, cut));
    }
    return "["
        + String.join(values.rank() == 1 ? ", " : ",\n" + " ".repeat(indent + 1), items)
        + "]";
  }
}
