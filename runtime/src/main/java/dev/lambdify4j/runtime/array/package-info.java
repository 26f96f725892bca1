/** Evaluates programs with arrays: unrolled over the batch, or as a plan of array operations. */
@NullMarked
package dev.lambdify4j.runtime.array;

import org.jspecify.annotations.NullMarked;
