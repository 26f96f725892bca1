package dev.lambdify4j.scalar;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.engine.Executable;
import dev.lambdify4j.runtime.Conversion;
import dev.lambdify4j.runtime.View;
import java.util.Arrays;

/** Calls of a formula on one set of Java values. */
public final class ScalarCalls {
  private final Executable executable;

  public ScalarCalls(Executable executable) {
    this.executable = executable;
  }

  public double applyAsDouble(double... arguments) {
    View[] views = Arrays.stream(arguments).mapToObj(View::scalar).toArray(View[]::new);
    View[] results = executable.evaluate(views, new View[executable.program().outputs().size()]);
    if (results.length != 1 || results[0].rank() != 0) {
      throw new FormulaException(
          ErrorKind.ARGUMENT, "applyAsDouble needs a formula with one scalar output");
    }
    return ((double[]) Conversion.convert(results[0], ElementType.F64, "the result").array())[0];
  }
}
