/**
 * Numerical methods, written as kernel loops over {@code f64}. Each gives NaN where it cannot vouch
 * for its result. A complex function is a list of two real parts.
 */
@NullMarked
package dev.lambdify4j.ir.numerics;

import org.jspecify.annotations.NullMarked;
