package dev.lambdify4j.cli.value;

import static dev.lambdify4j.cli.io.Refusal.quote;

import dev.lambdify4j.Engine;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.cli.io.Exit;
import dev.lambdify4j.cli.io.InputFile;
import dev.lambdify4j.cli.io.Refusal;
import dev.lambdify4j.cli.io.Streams;
import dev.lambdify4j.cli.npy.NpyReader;
import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.FormulaException;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/**
 * Reads what follows {@code NAME=}: a number or a constant formula, a list of them, nested lists, a
 * range, or {@code @} and a .npy file.
 */
public final class ValueReader {
  private static final String RANGE = "..";
  private static final int MOST_AXES = 64;
  private static final int MOST_POINTS = 1 << 28;
  private static final double LARGEST_EXACT_INTEGER = 0x1p53;

  private final Engine engine;
  private final Streams streams;

  /** The ends of a range, and the number of points if it is given. */
  public record Range(double from, double to, OptionalInt count) {
    /** Returns evenly spaced points. Multiplying before dividing makes 0..1:11 hold 0.3 itself. */
    public double[] points(int number) {
      double[] points = new double[number];
      int last = number - 1;
      for (int i = 0; i < number; i++) {
        double weighted = (from * (last - i) + to * i) / last;
        points[i] =
            i == 0
                ? from
                : i == last
                    ? to
                    : Double.isFinite(weighted)
                        ? weighted
                        : from / last * (last - i) + to / last * i;
      }
      return points;
    }
  }

  public ValueReader(Engine engine, Streams streams) {
    this.engine = engine;
    this.streams = streams;
  }

  public static boolean isRange(String text) {
    return !isFile(text) && Brackets.split(text, RANGE).size() > 1;
  }

  /** Tells whether text has one of the forms that formulas lack: a range, a bare list or a file. */
  public static boolean isSeries(String text) {
    return isFile(text) || isRange(text) || Brackets.split(text, ",").size() > 1;
  }

  private static boolean isFile(String text) {
    return text.startsWith("@");
  }

  /** Returns the value of a parameter of a type; a file's elements keep their own type. */
  public NdArray read(String name, String text, ElementType type) throws IOException {
    if (isFile(text)) {
      if (text.length() == 1) {
        throw wrong(name, "@ needs a file after it, as in " + name + "=@a.npy");
      }
      try (InputFile file = InputFile.open(text.substring(1), streams)) {
        return NpyReader.read(file, file.label());
      }
    }
    ArrayBuilder elements = new ArrayBuilder(type);
    if (isRange(text)) {
      addRange(name, range(name, text), elements);
      return elements.take();
    }
    int[] shape = add(name, isSeries(text) ? "[" + text + "]" : text, elements, 0);
    return elements.take().reshape(shape);
  }

  /** Reads {@code FROM..TO} or {@code FROM..TO:COUNT}. */
  public Range range(String name, String text) {
    List<String> parts = Brackets.split(text, ":");
    List<String> ends = Brackets.split(parts.get(0), RANGE);
    if (parts.size() > 2 || ends.size() != 2 || text.contains("...")) {
      throw wrong(
          name, quote(text) + " is no range such as 0..0.5:7, which is 7 points from 0 to 0.5");
    }
    double from = real(name, ends.get(0));
    double to = real(name, ends.get(1));
    if (!Double.isFinite(from) || !Double.isFinite(to)) {
      throw wrong(name, "the ends of a range must be finite");
    }
    if (parts.size() == 1) {
      return new Range(from, to, OptionalInt.empty());
    }
    double count = real(name, parts.get(1));
    if (count != Math.rint(count) || count < (from == to ? 1 : 2) || count > MOST_POINTS) {
      throw wrong(
          name,
          "after ':' comes the number of points, from 2 to "
              + MOST_POINTS
              + ", not "
              + quote(parts.get(1)));
    }
    return new Range(from, to, OptionalInt.of((int) count));
  }

  private void addRange(String name, Range range, ArrayBuilder elements) {
    double steps = Math.abs(range.to() - range.from());
    if (range.count().isEmpty()
        && (range.from() != Math.rint(range.from())
            || steps != Math.rint(steps)
            || steps >= MOST_POINTS)) {
      throw wrong(name, "say how many points the range has, as in 0..0.5:7");
    }
    boolean unitSteps = range.count().isEmpty();
    double[] points = range.points(range.count().orElse((int) steps + 1));
    for (int i = 0; i < points.length; i++) {
      double point =
          unitSteps ? range.from() + Math.signum(range.to() - range.from()) * i : points[i];
      if (elements.isExact() && Math.abs(point) >= LARGEST_EXACT_INTEGER) {
        throw wrong(name, "a range of integers must stay below 2**53; list them instead");
      } else if (!elements.add(point, 0)) {
        throw wrong(name, "each point must be " + elements.expectation() + ", but one is " + point);
      }
    }
  }

  private double real(String name, String text) {
    ArrayBuilder number = new ArrayBuilder(ElementType.F64);
    addNumber(name, text, number);
    return number.take().getDouble(0);
  }

  private int[] add(String name, String text, ArrayBuilder elements, int depth) {
    if (!Brackets.isList(text)) {
      addNumber(name, text, elements);
      return new int[0];
    } else if (depth == MOST_AXES) {
      throw wrong(name, "it has over " + MOST_AXES + " axes");
    }
    String content = text.substring(1, text.length() - 1);
    List<String> items = content.isBlank() ? List.of() : Brackets.split(content, ",");
    int[] inner = {};
    for (int i = 0; i < items.size(); i++) {
      int[] shape = add(name, items.get(i), elements, depth + 1);
      if (i > 0 && !Arrays.equals(shape, inner)) {
        throw wrong(
            name,
            "it is ragged: "
                + quote(items.get(i))
                + " differs in shape from "
                + quote(items.get(0)));
      }
      inner = shape;
    }
    return Cells.joined(new int[] {items.size()}, inner);
  }

  private void addNumber(String name, String text, ArrayBuilder elements) {
    if (text.isEmpty()) {
      throw wrong(name, "a number is missing");
    } else if (NumberReader.PLAIN.read(text, elements)) {
      return;
    }
    NdArray value = constant(name, text);
    // A literal that was just refused must not get in by being rounded.
    if (NumberReader.PLAIN.reads(text) || !addConstant(value, elements)) {
      String hint =
          value.type() == ElementType.C128 ? "; declare it with 'inputs " + name + ": c128'" : "";
      throw wrong(name, "it must be " + elements.expectation() + ", not " + quote(text) + hint);
    }
  }

  private static boolean addConstant(NdArray value, ArrayBuilder elements) {
    if (elements.isExact() && value.type() == ElementType.I64) {
      return elements.add(BigDecimal.valueOf(value.getLong()));
    }
    double re = value.real().getDouble();
    boolean rounded = elements.isExact() && Math.abs(re) >= LARGEST_EXACT_INTEGER;
    return !rounded && elements.add(re, value.imaginary().getDouble());
  }

  private NdArray constant(String name, String text) {
    NdArray value;
    try {
      value = engine.compile(text, List.of()).apply();
    } catch (FormulaException fault) {
      throw new Refusal(
          Exit.USAGE,
          name + ": " + quote(text) + " is no number or constant formula: " + fault.reason(),
          fault);
    }
    if (value.rank() > 0) {
      throw wrong(name, quote(text) + " is an array; write it out as nested lists");
    }
    return value;
  }

  private static Refusal wrong(String name, String reason) {
    return Refusal.usage(name + ": " + reason);
  }
}
