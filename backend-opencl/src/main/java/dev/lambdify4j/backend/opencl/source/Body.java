package dev.lambdify4j.backend.opencl.source;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.kernel.Instruction;

/**
 * Takes the statements that compute one work item. They are templates of {@link Dialect}, and name
 * only the variables declared here, the numbers that this spelled, and the function's own locals.
 */
interface Body {
  /** Declares a variable for the whole function, whose name is a letter and digits. */
  void declare(ElementType type, String name);

  /** Spells a number in which statements that are otherwise alike may differ. */
  String number(long value);

  /** Spells the value of a constant, as a scalar. */
  String constant(Instruction constant);

  void statement(String template);

  /** Writes statements that may be skipped unless a mask holds in some lane. */
  void maybeIf(String mask, Runnable statements);

  /** Writes statements that repeat while a mask holds in some lane. */
  void repeatWhile(String mask, Runnable statements);

  /** Returns the code of all the statements. */
  String finish();
}
