/**
 * The kernel level: all that a backend sees of a formula. Start at {@link
 * dev.lambdify4j.kernel.Kernel}.
 *
 * <p>lambdify4j alone implements these interfaces, and may add methods to them. An {@link
 * dev.lambdify4j.kernel.Operation} added in a later release reaches only the backends that opt in
 * to it; for the others it is lowered to the operations they were written against.
 */
@NullMarked
package dev.lambdify4j.kernel;

import org.jspecify.annotations.NullMarked;
