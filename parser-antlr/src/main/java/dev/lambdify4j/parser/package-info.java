/** The ways from text to a source-level program and back. */
@NullMarked
package dev.lambdify4j.parser;

import org.jspecify.annotations.NullMarked;
