package dev.lambdify4j.store;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Node;
import java.util.List;

/** The numbers that stand for things in a saved file. They never change: add only at the end. */
final class Tags {
  static final List<Node.Kind> KINDS =
      List.of(
          Node.Kind.CONSTANT,
          Node.Kind.PARAMETER,
          Node.Kind.SIZE,
          Node.Kind.VARIABLE,
          Node.Kind.TEXT,
          Node.Kind.APPLY);
  static final List<ElementType> ELEMENTS =
      List.of(
          ElementType.BOOL, ElementType.I64, ElementType.F32, ElementType.F64, ElementType.C128);
  static final int ELEMENT_BITS = 0x07;
  static final int WEAK = 0x08;
  static final int MATRIX = 0x10;
  static final int FIXED_SIZE = 0;
  static final int NAMED_SIZE = 1;
  static final int ANY_SIZES = 2;

  /** Stands before the name of a built-in that a user's function may have too. */
  static final String BUILT_IN = ".";

  private Tags() {}
}
