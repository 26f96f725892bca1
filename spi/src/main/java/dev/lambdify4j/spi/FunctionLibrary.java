package dev.lambdify4j.spi;

import java.util.List;

/**
 * Functions that formulas may call.
 *
 * <pre>{@code
 * public final class Shading implements FunctionLibrary {
 *   public List<UserFunction> functions() {
 *     return List.of(UserFunction.of("smoothstep", t -> t * t * (3 - 2 * t)));
 *   }
 * }
 * }</pre>
 */
@FunctionalInterface
public interface FunctionLibrary {
  /**
   * Returns the functions, whose names no other user function and no built-in of version 1.0 may
   * have.
   */
  List<UserFunction> functions();
}
