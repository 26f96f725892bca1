/**
 * Compiles kernels to JVM classes.
 *
 * <p>{@code Planner} turns a kernel into steps, {@code Allocator} gives each value a variable, and
 * {@code BodyWriter} writes the steps. Steps that fit one method go straight into a loop or a call.
 * Any others are cut up by {@code Splitter}, and their methods share values through a {@code
 * Frame}.
 */
package dev.lambdify4j.backend.bytecode;
