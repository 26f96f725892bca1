package dev.lambdify4j.ir;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;

/**
 * What a failed check reports.
 *
 * @param message text in which {@code {0}} and {@code {1}} stand for the check's two integers
 */
public record Failure(String message) {
  public FormulaException toException(long first, long second) {
    return new FormulaException(
        ErrorKind.EVALUATION,
        message.replace("{0}", Long.toString(first)).replace("{1}", Long.toString(second)));
  }
}
