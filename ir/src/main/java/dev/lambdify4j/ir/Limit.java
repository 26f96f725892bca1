package dev.lambdify4j.ir;

/** A bound on what one formula may ask for. */
public enum Limit {
  TEXT("limit.text", "characters of text", 64L << 20),
  LITERAL_DIGITS("limit.literal-digits", "digits in one number", 10_000),
  NESTING("limit.nesting", "levels of nesting", 2_500),
  OPERATIONS("limit.operations", "operations after expansion", fittingTheHeap(5_000_000, 400)),
  DERIVATIVE_ORDER("limit.derivative-order", "orders of derivative", 64),
  EVALUATIONS("limit.evaluations", "evaluations for one integral, infinite sum or root", 1 << 20),
  DIGITS("numerics.digits", "correct digits of an integral or an infinite sum", 10),
  EINSUM_OPERANDS("limit.einsum-operands", "einsum operands", 64),
  ELEMENTS("limit.elements", "elements in one array", fittingTheHeap(1L << 30, Double.BYTES));

  private final String key;
  private final String unit;
  private final long standard;

  Limit(String key, String unit, long standard) {
    this.key = key;
    this.unit = unit;
    this.standard = standard;
  }

  /** In a small heap, a refusal must come before the memory that other threads need is gone. */
  private static long fittingTheHeap(long most, int bytesEach) {
    return Math.min(most, Runtime.getRuntime().maxMemory() / bytesEach);
  }

  /** Returns the name of the setting. */
  public String key() {
    return key;
  }

  /** Returns what is counted. */
  public String unit() {
    return unit;
  }

  /** Returns the value when nothing is configured. */
  public long standard() {
    return standard;
  }
}
