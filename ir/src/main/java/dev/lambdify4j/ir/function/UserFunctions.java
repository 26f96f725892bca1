package dev.lambdify4j.ir.function;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.JavaFunction;
import dev.lambdify4j.ir.Operator;
import dev.lambdify4j.ir.function.Differential.Partial;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Makes table entries of users' own Java functions. */
public final class UserFunctions {
  private UserFunctions() {}

  /**
   * Returns a function that calls a handle.
   *
   * @param doublesToDouble takes only doubles and returns one
   * @param partialDerivatives one for each argument, each taking all the arguments; or none
   */
  public static Operator of(
      String name, MethodHandle doublesToDouble, List<Operator> partialDerivatives) {
    int arity = doublesToDouble.type().parameterCount();
    MethodType wanted =
        MethodType.methodType(double.class, Collections.nCopies(arity, double.class));
    if (!doublesToDouble.type().equals(wanted)) {
      throw new FormulaException(
          ErrorKind.ARGUMENT,
          "the function '" + name + "' must be " + wanted + ", not " + doublesToDouble.type());
    }
    if (!partialDerivatives.isEmpty() && partialDerivatives.size() != arity) {
      throw new FormulaException(
          ErrorKind.ARGUMENT,
          "the function '%s' takes %s arguments, but has %s partial derivatives"
              .formatted(name, arity, partialDerivatives.size()));
    }
    JavaFunction function = new JavaFunction(name, false, reporting(name, doublesToDouble));
    List<Operator> partials = List.copyOf(partialDerivatives);
    return new Entry(name, arity, StandardRule.FLOATING)
        .lowering((folder, operands) -> folder.call(function, operands))
        .derivative(use -> differential(name, partials, use))
        .fromUser()
        .build();
  }

  private static Differential differential(String name, List<Operator> partials, Use use) {
    if (partials.isEmpty()) {
      throw new FormulaException(
          ErrorKind.TYPE,
          "cannot differentiate the function '" + name + "': it was given no derivative");
    }
    return Differential.of(
        IntStream.range(0, partials.size())
            .mapToObj(i -> new Partial(i, change -> use.of(partials.get(i)).times(change)))
            .toList());
  }

  private static MethodHandle reporting(String name, MethodHandle handle) {
    try {
      MethodHandle report =
          MethodHandles.lookup()
              .findStatic(
                  UserFunctions.class,
                  "report",
                  MethodType.methodType(double.class, String.class, Throwable.class));
      return MethodHandles.catchException(handle, Throwable.class, report.bindTo(name));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("UserFunctions.report is missing", e);
    }
  }

  @SuppressWarnings("UnusedMethod") // Called through a handle.
  private static double report(String name, Throwable thrown) {
    if (thrown instanceof InterruptedException) {
      Thread.currentThread().interrupt();
    }
    throw new FormulaException(
        ErrorKind.EVALUATION, "the function '" + name + "' threw " + thrown, thrown);
  }
}
