package dev.lambdify4j.ir;

/** The value of a {@code c128} constant. */
public record Complex(double re, double im) {}
