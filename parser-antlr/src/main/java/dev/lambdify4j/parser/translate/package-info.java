/** From statements to the IR: names are resolved, and definitions and helpers inlined. */
@NullMarked
package dev.lambdify4j.parser.translate;

import org.jspecify.annotations.NullMarked;
