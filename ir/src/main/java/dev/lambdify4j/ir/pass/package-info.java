/**
 * The passes from the scalar level to the kernel level, listed in {@link
 * dev.lambdify4j.ir.pipeline.BuiltInPass}.
 */
package dev.lambdify4j.ir.pass;
