/** The JSON Lines protocol. */
@NullMarked
package dev.lambdify4j.cli.json;

import org.jspecify.annotations.NullMarked;
