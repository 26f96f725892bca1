package dev.lambdify4j.ir.numerics;

/**
 * What a method is asked for.
 *
 * @param tolerance the relative error above which the result is NaN
 * @param aim the relative error to work towards, which is less where another method reads the
 *     result
 * @param evaluations the most times that it may evaluate its function for one element
 * @param isInnermost whether the function holds no other method, so that its code may be repeated
 */
public record Accuracy(double tolerance, double aim, long evaluations, boolean isInnermost) {}
