/** The product of large {@code f64} and {@code f32} matrices on the Vector API. */
@NullMarked
package dev.lambdify4j.backend.vector.matrix;

import org.jspecify.annotations.NullMarked;
