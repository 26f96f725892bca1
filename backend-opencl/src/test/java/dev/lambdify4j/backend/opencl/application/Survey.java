package dev.lambdify4j.backend.opencl.application;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Lambdify;

/** Computes on the default backend, then asks about OpenCL. */
public final class Survey {
  public static void main(String[] arguments) {
    Engine engine = Lambdify.builder().build();
    System.out.println("sum " + engine.compile("x + 1").applyAsDouble(2));
    System.out.println("opencl " + engine.backends().get("opencl"));
  }
}
