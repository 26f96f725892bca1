package dev.lambdify4j.runtime;

import dev.lambdify4j.ir.interpret.Semantics;

/** Prints a view as nested lists, for a person. */
public final class ViewPrinter {
  private static final int LONGEST = 1000;
  private static final int DEEPEST = 32;

  private ViewPrinter() {}

  public static String print(View view) {
    StringBuilder text = new StringBuilder();
    append(view, 0, view.offset(), text);
    return text.toString();
  }

  private static void append(View view, int axis, int address, StringBuilder text) {
    if (axis == view.rank()) {
      text.append(element(view, address));
      return;
    }
    text.append('[');
    for (int i = 0; i < view.shape()[axis]; i++) {
      text.append(i > 0 ? ", " : "");
      if (text.length() > LONGEST || axis > DEEPEST) {
        text.append("...");
        break;
      }
      append(view, axis + 1, address + i * view.strides()[axis], text);
    }
    text.append(']');
  }

  private static String element(View view, int address) {
    return switch (view.type()) {
      case BOOL -> Boolean.toString(((boolean[]) view.array())[address]);
      case I64 -> Long.toString(Storage.read(view.array(), address));
      case F32 -> Float.toString((float) Semantics.real(Storage.read(view.array(), address)));
      case F64 -> Double.toString(Semantics.real(Storage.read(view.array(), address)));
      case C128 -> {
        double[] parts = (double[]) view.array();
        String imaginary = Double.toString(parts[address + 1]);
        yield parts[address] + (imaginary.startsWith("-") ? "" : "+") + imaginary + "j";
      }
    };
  }
}
