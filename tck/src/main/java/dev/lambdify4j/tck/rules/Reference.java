package dev.lambdify4j.tck.rules;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.Lambdify;

/** The interpreter, which defines what a kernel means. */
final class Reference {
  private static final Engine ENGINE =
      Lambdify.builder().backend("interpreter").fastMath(false).threads(1).build();

  private Reference() {}

  static Formula compile(String text) {
    return ENGINE.compile(text);
  }
}
