package dev.lambdify4j.ir.library;

/** A number with twice the digits of a real, as a sum. */
record Extended(Value high, Value low) {
  static Extended product(Value a, Value b) {
    Value high = a.times(b);
    return new Extended(high, a.timesPlus(b, high.negated()));
  }

  /** Adds two reals exactly, if the first is the larger or is 0. */
  static Extended sum(Value larger, Value smaller) {
    Value high = larger.plus(smaller);
    return new Extended(high, larger.minus(high).plus(smaller));
  }
}
