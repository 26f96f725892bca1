package dev.lambdify4j.ir.library;

/** A quotient of polynomials. */
record RationalFunction(Polynomial numerator, Polynomial denominator) {
  Value at(Value x) {
    return numerator.at(x).over(denominator.at(x));
  }
}
