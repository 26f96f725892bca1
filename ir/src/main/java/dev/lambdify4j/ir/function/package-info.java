/**
 * The function table. A scalar function is one {@link dev.lambdify4j.ir.function.ScalarFunction}:
 * its names, type rule, lowering and derivative. No backend knows of it.
 */
package dev.lambdify4j.ir.function;
