package dev.lambdify4j.ir.library;

/** A polynomial with fixed coefficients, most often from a script in {@code ir/tools}. */
final class Polynomial {
  private final double[] coefficients;

  /** Takes the constant term first. */
  Polynomial(double... coefficients) {
    this.coefficients = coefficients.clone();
  }

  int degree() {
    return coefficients.length - 1;
  }

  double coefficient(int power) {
    return coefficients[power];
  }

  /** Evaluates by Horner's rule. */
  Value at(Value x) {
    Value sum = x.number(coefficients[coefficients.length - 1]);
    for (int power = coefficients.length - 2; power >= 0; power--) {
      sum = sum.timesPlus(x, x.number(coefficients[power]));
    }
    return sum;
  }

  /** Divides by the quadratic that has the root {@code z}, for two real products a term. */
  ComplexValue at(ComplexValue z) {
    Value twiceRe = z.re().plus(z.re());
    Value negatedNorm = z.re().timesPlus(z.re(), z.im().squared()).negated();
    int degree = coefficients.length - 1;
    Value linear = twiceRe.number(coefficients[degree]);
    Value constant = twiceRe.number(coefficients[degree - 1]);
    for (int power = degree - 2; power >= 0; power--) {
      Value next = linear.timesPlus(twiceRe, constant);
      constant = linear.timesPlus(negatedNorm, twiceRe.number(coefficients[power]));
      linear = next;
    }
    return new ComplexValue(linear.timesPlus(z.re(), constant), linear.times(z.im()));
  }
}
