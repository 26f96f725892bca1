package dev.lambdify4j.ir.pass;

import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.function.Binder;

/** Turns each use of a {@link Binder} into a loop, or into what {@link NumericalLowering} takes. */
public final class BinderLowering {
  private BinderLowering() {}

  public static Program run(Program program) {
    return Applications.replace(
        program, Binder.class::isInstance, graph -> use -> Binder.of(use).lower(graph, use));
  }
}
