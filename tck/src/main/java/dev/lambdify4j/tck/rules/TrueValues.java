package dev.lambdify4j.tck.rules;

import dev.lambdify4j.core.ElementType;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The table of values from mpmath. Its generator, src/tools/true_values.py, gives the format. */
final class TrueValues {
  private static final Map<String, List<List<Entry>>> RANGES = read();

  /** The true value is {@code residual} ulps above {@code nearest}. */
  record Entry(double first, double second, double nearest, double residual) {}

  private TrueValues() {}

  /** Returns a function's entries, in one list for each range of arguments. */
  static List<List<Entry>> of(RealFunction function, ElementType type) {
    return Objects.requireNonNull(RANGES.get(function.name() + " " + type));
  }

  private static Map<String, List<List<Entry>>> read() {
    Map<String, List<List<Entry>>> ranges = new HashMap<>();
    List<Entry> range = new ArrayList<>();
    for (String line : text().lines().filter(line -> !line.startsWith("#")).toList()) {
      if (line.startsWith("= ")) {
        range = new ArrayList<>();
        ranges.computeIfAbsent(line.substring(2), key -> new ArrayList<>()).add(range);
      } else {
        String[] fields = line.split(" ", -1);
        int last = fields.length - 1;
        range.add(
            new Entry(
                real(fields[0]),
                real(fields[last - 2]),
                real(fields[last - 1]),
                Integer.parseInt(fields[last]) / 100.0));
      }
    }
    return ranges;
  }

  private static double real(String bits) {
    return bits.length() == 8
        ? Float.intBitsToFloat(Integer.parseUnsignedInt(bits, 16))
        : Double.longBitsToDouble(Long.parseUnsignedLong(bits, 16));
  }

  private static String text() {
    try (InputStream in =
        Objects.requireNonNull(TrueValues.class.getResourceAsStream("true-values.txt"))) {
      return new String(in.readAllBytes(), StandardCharsets.US_ASCII);
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
