/**
 * The index level, at which an array is a scalar expression with free axes: {@code A + 1} is {@code
 * A[i, j] + 1}. Scalar functions need no array rules there, and a dozen {@link
 * dev.lambdify4j.ir.tensor.indexed.Form}s express all that mixes elements.
 */
@NullMarked
package dev.lambdify4j.ir.tensor.indexed;

import org.jspecify.annotations.NullMarked;
