package dev.lambdify4j.kernel;

/**
 * The operands for which an {@linkplain Instruction#definition operation's definition} holds. A
 * smaller domain takes fewer instructions, and where two hold they give the same bits.
 */
public enum Domain {
  /**
   * May leave out whatever would need a select: the logarithm of 0, or an exponential that
   * overflows. Its definitions are one block without a guard.
   */
  ORDINARY,
  /**
   * Leaves out only operands that are both rare and costly, such as an angle above 2^40. Its
   * definitions are one block without a guard.
   */
  NEARLY_ALL,
  /** Leaves out nothing. Its definitions have one output, and may have guarded blocks. */
  ALL
}
