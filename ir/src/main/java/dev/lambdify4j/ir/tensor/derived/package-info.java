/**
 * The array functions that are defined by others. Each is a {@link
 * dev.lambdify4j.ir.tensor.derived.Row}: a name, a signature, and a definition that reads like
 * NumPy. Its types, shape checks, keywords, text, saved form and derivatives follow from those.
 */
@NullMarked
package dev.lambdify4j.ir.tensor.derived;

import org.jspecify.annotations.NullMarked;
