package dev.lambdify4j.tck.rules;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import java.util.function.Supplier;

/** An error where a result was expected, with the formula that gave it. */
final class Thrown extends AssertionError {
  private static final long serialVersionUID = 1;

  private final FormulaException error;

  Thrown(String text, FormulaException error) {
    super(Report.formula(text) + "expected: a result\nactual:   " + describe(error), error);
    this.error = error;
  }

  FormulaException error() {
    return error;
  }

  /** Does what should succeed. */
  static <T> T notBy(String text, Supplier<T> work) {
    try {
      return work.get();
    } catch (FormulaException error) {
      throw new Thrown(text, error);
    }
  }

  /** Does what should fail with one kind of error, and returns that error. */
  static FormulaException by(String text, ErrorKind kind, Runnable work) {
    String wanted = Report.formula(text) + "expected: an error of kind " + kind + "\nactual:   ";
    try {
      work.run();
    } catch (FormulaException error) {
      if (error.kind() != kind) {
        throw new AssertionError(wanted + describe(error), error);
      }
      return error;
    }
    throw new AssertionError(wanted + "a result");
  }

  private static String describe(FormulaException error) {
    return "an error of kind " + error.kind() + ": " + error.reason();
  }
}
