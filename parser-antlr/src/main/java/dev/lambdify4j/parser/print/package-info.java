/** From a source-level program to canonical text and to LaTeX. */
@NullMarked
package dev.lambdify4j.parser.print;

import org.jspecify.annotations.NullMarked;
