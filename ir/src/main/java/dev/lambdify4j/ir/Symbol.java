package dev.lambdify4j.ir;

/** The identity of a parameter or a bound variable. Two with the same name are still two. */
final class Symbol {
  private final String name;

  Symbol(String name) {
    this.name = name;
  }

  @Override
  public String toString() {
    return name;
  }
}
