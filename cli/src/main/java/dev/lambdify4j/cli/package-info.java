/** The {@code lambdify} command and its subcommands. Nothing here is a Java API. */
@NullMarked
package dev.lambdify4j.cli;

import org.jspecify.annotations.NullMarked;
