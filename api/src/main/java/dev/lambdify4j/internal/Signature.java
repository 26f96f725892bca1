package dev.lambdify4j.internal;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import java.lang.invoke.MethodType;
import java.util.List;

/**
 * A method's type, and how it holds a kernel's values. The elements of the inputs, port after port
 * and in row-major order, are the kernel's inputs; likewise the outputs. An element of another type
 * than the kernel's is cast.
 *
 * @param inputs the leading parameters
 * @param outputs the result, or if the method has none, the remaining parameters
 */
public record Signature(MethodType type, List<Port> inputs, List<Port> outputs) {
  /**
   * A primitive, or a nest of Java arrays with one level for each axis.
   *
   * @param description what to call it in an error; this holds users' text
   */
  public record Port(ElementType element, List<Integer> shape, String description) {
    /** Returns the number of elements. */
    public int size() {
      return shape.stream().reduce(1, Math::multiplyExact);
    }
  }

  /** Returns what to call an array that lies so many levels down in a port. */
  public static String describe(String port, int axis) {
    return axis == 0 ? port : "a row of " + port;
  }

  /** Refuses an array of the wrong length. Generated code calls this. */
  public static void requireLength(int actual, int expected, String description) {
    if (actual != expected) {
      throw wrongLength(actual, expected, description);
    }
  }

  private static FormulaException wrongLength(int actual, int expected, String description) {
    return new FormulaException(
        ErrorKind.SHAPE, description + " has length " + actual + ", but needs " + expected);
  }
}
