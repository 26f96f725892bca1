/** From text to statements and expression trees. No name has a meaning yet. */
@NullMarked
package dev.lambdify4j.parser.syntax;

import org.jspecify.annotations.NullMarked;
