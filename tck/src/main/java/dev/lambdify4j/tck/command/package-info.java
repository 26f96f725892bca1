/** The command that checks the backend in a jar. */
@NullMarked
package dev.lambdify4j.tck.command;

import org.jspecify.annotations.NullMarked;
