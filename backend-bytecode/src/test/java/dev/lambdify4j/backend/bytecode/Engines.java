package dev.lambdify4j.backend.bytecode;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Lambdify;

/** The engines that the tests share. Each has the user function {@code twice}. */
final class Engines {
  static final Engine BYTECODE = builder().backend("bytecode").build();
  static final Engine INTERPRETER = builder().backend("interpreter").build();

  /** Interprets no scalar call. */
  static final Engine UNTIERED = builder().backend("bytecode").tiering(false).build();

  /** These three compute every function by the math library, and so give the same bits. */
  static final Engine REPRODUCIBLE = builder().backend("bytecode").reproducible(true).build();

  static final Engine BLOCKS =
      builder().backend(BytecodeBackend.onlyBlocks()).reproducible(true).build();
  static final Engine LIBRARY = builder().backend("interpreter").reproducible(true).build();

  private Engines() {}

  static Engine named(String backend) {
    return backend.equals("bytecode") ? BYTECODE : INTERPRETER;
  }

  private static Engine.Builder builder() {
    return Lambdify.builder().threads(1).function("twice", x -> 2 * x);
  }
}
