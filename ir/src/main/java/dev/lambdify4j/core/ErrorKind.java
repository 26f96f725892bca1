package dev.lambdify4j.core;

import java.util.Locale;

/** What sort of fault a {@link FormulaException} reports. {@link #toString} is in lower case. */
public enum ErrorKind {
  /** The text does not follow the grammar, or can be read two ways. */
  SYNTAX,
  /** A name is unknown, or an operand has the wrong type. */
  TYPE,
  /** Shapes do not agree. */
  SHAPE,
  /** An argument, a setting or a file is missing or wrong. */
  ARGUMENT,
  /** A configured limit or the deadline was passed. */
  LIMIT,
  /**
   * The chosen backend is unavailable or cannot run this formula, or the text calls another
   * library's function that the language lacks.
   */
  UNSUPPORTED,
  /** An element could not be computed, or the evaluation was interrupted. */
  EVALUATION,
  /** A bug in lambdify4j or in an extension. */
  INTERNAL;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
