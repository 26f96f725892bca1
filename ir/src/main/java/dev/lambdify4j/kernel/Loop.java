package dev.lambdify4j.kernel;

import java.util.List;
import java.util.Optional;

/**
 * The inside of an {@link Operation#LOOP}, whose operands are {@code from}, {@code to} and one
 * initial value for each carried value.
 *
 * <pre>{@code
 * carried = initial values
 * for index = from to to, inclusive:   // never if from > to; to may be Long.MAX_VALUE
 *   run body
 *   carried = next                     // all at once
 *   if exit: stop                      // only for backends that support exits
 * }</pre>
 *
 * <p>The body may read any earlier value. After the loop only the carried values are read, and hold
 * its results. The bounds may differ from element to element.
 */
public interface Loop {
  /** Returns the {@code i64} {@link Operation#VARIABLE} that counts. */
  Instruction index();

  /** Returns the {@link Operation#VARIABLE}s that pass from one round to the next. */
  List<Instruction> carried();

  /** Returns the blocks of one round. */
  List<Block> body();

  /** Returns the value that each carried variable takes after a round. */
  List<Instruction> next();

  /**
   * Returns the carried boolean that ends an element's loop after the round which sets it. It
   * starts false. Only a backend that says it {@code supportsLoopExits} ever gets a loop that has
   * one.
   */
  default Optional<Instruction> exit() {
    return Optional.empty();
  }
}
