/** Passes from the scalar level on. {@code BuiltInPass} lists them in their order. */
package dev.lambdify4j.ir.pass;
