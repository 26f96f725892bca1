/** The array functions of the language, and their type rules. */
@NullMarked
package dev.lambdify4j.ir.tensor;

import org.jspecify.annotations.NullMarked;
