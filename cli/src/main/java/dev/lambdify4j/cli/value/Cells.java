package dev.lambdify4j.cli.value;

import dev.lambdify4j.NdArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** An array laid out as columns: one for each element of its core shape. */
public final class Cells {
  private final int[] core;
  private final int width;
  private final boolean repeated;
  private final IntFunction<String> texts;

  /** Lays out an array whose axes before the last {@code coreRank} broadcast to the rows' shape. */
  public Cells(NdArray values, int coreRank, int[] rows, DecimalMark mark) {
    core = Arrays.copyOfRange(values.shape(), values.rank() - coreRank, values.rank());
    width = count(core);
    repeated = values.rank() == coreRank;
    texts = texts(repeated ? values : values.broadcastTo(joined(rows, core)), mark);
  }

  /** Returns the axes of one shape, and then those of another. */
  public static int[] joined(int[] first, int[] second) {
    int[] shape = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, shape, first.length, second.length);
    return shape;
  }

  /** Returns how many elements a shape has. */
  public static int count(int[] shape) {
    return Arrays.stream(shape).reduce(1, Math::multiplyExact);
  }

  /** Returns the names of an array's elements in row-major order, such as {@code A[0][1]}. */
  public static List<String> names(String name, int[] shape) {
    List<String> names = List.of(name);
    for (int extent : shape) {
      List<String> longer = new ArrayList<>();
      for (String prefix : names) {
        for (int i = 0; i < extent; i++) {
          longer.add(prefix + "[" + i + "]");
        }
      }
      names = longer;
    }
    return names;
  }

  /** Returns the text of each element by its row-major index. */
  static IntFunction<String> texts(NdArray values, DecimalMark mark) {
    return switch (values.type()) {
      case BOOL -> {
        boolean[] truths = values.toBooleanArray();
        yield i -> Boolean.toString(truths[i]);
      }
      case I64 -> {
        long[] integers = values.toLongArray();
        yield i -> Long.toString(integers[i]);
      }
      case F32, F64 -> {
        double[] reals = values.toDoubleArray();
        yield i -> mark.format(reals[i]);
      }
      case C128 -> {
        double[] parts = values.toDoubleArray();
        yield i -> mark.format(parts[2 * i], parts[2 * i + 1]);
      }
    };
  }

  /** Returns the columns' names. */
  public List<String> names(String name) {
    return names(name, core);
  }

  public int width() {
    return width;
  }

  /** Adds the cells of one row. */
  public void addRow(int row, List<String> cells) {
    int first = repeated ? 0 : row * width;
    for (int i = 0; i < width; i++) {
      cells.add(texts.apply(first + i));
    }
  }
}
