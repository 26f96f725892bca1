package dev.lambdify4j.backend.bytecode;

/** Writes code that leaves something on the operand stack. */
@FunctionalInterface
interface Source {
  void load(Code code);

  static Source of(int constant) {
    return code -> code.constant(constant);
  }
}
