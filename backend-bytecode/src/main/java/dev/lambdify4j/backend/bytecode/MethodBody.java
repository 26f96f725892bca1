package dev.lambdify4j.backend.bytecode;

import java.util.List;

/** The statements of one method. */
final class MethodBody {
  final List<JvmStatement> statements;

  /** How many local slots {@link Allocator} gave to its values. */
  int localCount;

  MethodBody(List<JvmStatement> statements) {
    this.statements = statements;
  }
}
