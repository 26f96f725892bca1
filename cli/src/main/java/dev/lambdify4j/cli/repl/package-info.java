/** The read-evaluate-print loop. */
@NullMarked
package dev.lambdify4j.cli.repl;

import org.jspecify.annotations.NullMarked;
