package dev.lambdify4j.runtime;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.interpret.Semantics;
import dev.lambdify4j.kernel.Operation;

/** Changes the type of elements. A real may be rounded; nothing else may be lost. */
public final class Conversion {
  private Conversion() {}

  /**
   * Returns a view's elements as another type, or the view itself if they have it.
   *
   * @param subject what to call the view in an error
   */
  public static View convert(View source, ElementType type, String subject) {
    if (source.type() == type) {
      return source;
    }
    View distinct = source.withoutRepeats();
    View target = View.allocate(type, distinct.shape());
    int width = Storage.width(type);
    int[] next = {0};
    distinct.forEachAddress(
        address -> {
          Storage.write(target.array(), next[0], element(source, address, type, subject));
          next[0] += width;
        });
    return target.size() == source.size() ? target : target.broadcastTo(source.shape());
  }

  /**
   * Returns one element as another type, or its real part, in the encoding of {@link Semantics}.
   */
  public static long element(View source, int address, ElementType type, String subject) {
    ElementType from = source.type() == ElementType.C128 ? ElementType.F64 : source.type();
    ElementType to = type == ElementType.C128 ? ElementType.F64 : type;
    long value = Storage.read(source.array(), address);
    if (source.type() == ElementType.C128
        && type != ElementType.C128
        && Semantics.real(Storage.read(source.array(), address + 1)) != 0) {
      throw new FormulaException(
          ErrorKind.ARGUMENT,
          subject + " must be " + type + ", but has a complex value, which needs c128");
    }
    long converted = Semantics.apply(Operation.CONVERT, from, to, value, 0, 0);
    double real = Semantics.real(value);
    boolean exact =
        from.isFloating() ? (double) converted == real && real < 0x1p63 : converted == value;
    if (!to.isFloating() && !exact) {
      String shown = from.isFloating() ? Double.toString(real) : Long.toString(value);
      throw new FormulaException(
          ErrorKind.ARGUMENT, subject + " must be " + type + ", but has the value " + shown);
    }
    return converted;
  }
}
