package dev.lambdify4j.backend.bytecode;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Lambdify;

/** The engines that the tests share. Each has the user function {@code twice}. */
final class Engines {
  static final Engine BYTECODE = on("bytecode");
  static final Engine INTERPRETER = on("interpreter");

  private Engines() {}

  static Engine named(String backend) {
    return backend.equals("bytecode") ? BYTECODE : INTERPRETER;
  }

  private static Engine on(String backend) {
    return Lambdify.builder().backend(backend).threads(1).function("twice", x -> 2 * x).build();
  }
}
