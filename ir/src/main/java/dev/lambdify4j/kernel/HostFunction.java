package dev.lambdify4j.kernel;

import java.lang.invoke.MethodHandle;

/** A Java function that a kernel calls: a special function of the language, or a user's own. */
public interface HostFunction {
  /**
   * Returns its name in the language. A user's name is user text: keep it out of generated code.
   */
  String name();

  /**
   * Tells whether this is a function of the language, such as {@code zeta}. Those have no effects
   * and never throw, and a backend may replace one that it knows by name.
   */
  boolean isBuiltIn();

  /**
   * Returns a handle that takes one {@code double} for each operand and returns a {@code double}.
   * What it throws is ready for the caller: let it pass.
   */
  MethodHandle handle();
}
