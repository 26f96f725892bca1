/**
 * Compiles kernels to JVM classes.
 *
 * <p>{@code Stackifier} turns a kernel into statements, {@code Allocator} gives each value a
 * variable, and {@code BodyWriter} writes the statements. Those that fit one method go straight
 * into a loop or a call. Any others are cut up by {@code Splitter}, and their methods share values
 * through a {@code SpillArea}.
 *
 * <p>{@code TieredLoops} changes from such a loop to short loops over blocks, which the subpackages
 * plan, write and run.
 */
package dev.lambdify4j.backend.bytecode;
