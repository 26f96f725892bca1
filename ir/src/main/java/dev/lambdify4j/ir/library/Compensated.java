package dev.lambdify4j.ir.library;

/**
 * A real with the rounding errors of the arithmetic that made it, to first order. The value is what
 * plain arithmetic gives, so code that never reads the error costs nothing more.
 */
record Compensated(Value value, Value error) {
  static Compensated exact(Value value) {
    return new Compensated(value, value.number(0));
  }

  static Compensated product(Value a, Value b) {
    return exact(a).times(exact(b));
  }

  /** Takes half the work of {@link #plus}, if the first real is the larger or is 0. */
  static Compensated orderedSum(Value larger, Value smaller) {
    Value sum = larger.plus(smaller);
    return new Compensated(sum, larger.minus(sum).plus(smaller));
  }

  Compensated number(double number) {
    return exact(value.number(number));
  }

  Compensated plus(Compensated other) {
    Value sum = value.plus(other.value);
    Value partOfOther = sum.minus(value);
    Value lost = value.minus(sum.minus(partOfOther)).plus(other.value.minus(partOfOther));
    return new Compensated(sum, other.addError(addError(lost)));
  }

  Compensated plus(double other) {
    return plus(number(other));
  }

  Compensated minus(Compensated other) {
    return plus(other.scaled(value.number(-1)));
  }

  Compensated times(Compensated other) {
    if (value.isConstant(1) && isExact()) {
      return other;
    }
    Value product = value.times(other.value);
    Value lost = value.timesPlus(other.value, product.negated());
    return new Compensated(product, other.addError(value, addError(other.value, lost)));
  }

  /** Multiplies by a power of 2, or its negative, which is exact. */
  Compensated scaled(Value power) {
    return new Compensated(value.times(power), isExact() ? error : error.times(power));
  }

  Compensated over(Compensated other) {
    if (other.value.isConstant(1) && other.isExact()) {
      return this;
    }
    Value quotient = value.over(other.value);
    Value rest = quotient.negated().timesPlus(other.value, value);
    return new Compensated(
        quotient,
        other.addError(quotient.negated(), addError(rest)).times(other.value.reciprocal()));
  }

  Compensated sqrt() {
    Value root = value.sqrt();
    return new Compensated(
        root, addError(root.negated().timesPlus(root, value)).over(root.times(2)));
  }

  /** Moves the error into the value as far as it fits, after a sum that may have cancelled. */
  Compensated normalized() {
    return exact(value).plus(exact(error));
  }

  Value rounded() {
    return addError(value);
  }

  /** Returns this, a number of turns, as the least angle. */
  Value angle(Value moreTurns) {
    Value turns = value.minus(value.rounded()).plus(error.minus(error.rounded()).plus(moreTurns));
    return turns.minus(turns.rounded()).times(2 * Math.PI);
  }

  private boolean isExact() {
    return error.isConstant(0);
  }

  private Value addError(Value sum) {
    return isExact() ? sum : sum.plus(error);
  }

  private Value addError(Value factor, Value sum) {
    return isExact() ? sum : error.timesPlus(factor, sum);
  }
}
