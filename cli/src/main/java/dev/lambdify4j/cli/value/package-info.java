/** Numbers and arrays as text. */
@NullMarked
package dev.lambdify4j.cli.value;

import org.jspecify.annotations.NullMarked;
