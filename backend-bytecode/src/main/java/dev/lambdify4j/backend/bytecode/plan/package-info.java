/** Lowers a kernel to lane values, cuts those into stages, and gives each stored value a slot. */
package dev.lambdify4j.backend.bytecode.plan;
