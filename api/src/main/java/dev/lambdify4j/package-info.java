/**
 * Compiles formula text into safe, immutable, fast functions over scalars and arrays.
 *
 * <pre>{@code
 * Formula f = Lambdify.compile("a*exp(-x**2/2)");
 * double y = f.applyAsDouble(2.0, 0.5);
 * NdArray ys = f.apply(NdArray.scalar(2), NdArray.wrap(xs));
 * }</pre>
 *
 * <p>Start at {@link dev.lambdify4j.Lambdify}. Every failure is a {@link
 * dev.lambdify4j.core.FormulaException}, except that files throw {@link java.io.IOException}.
 */
@NullMarked
package dev.lambdify4j;

import org.jspecify.annotations.NullMarked;
