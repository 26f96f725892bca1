/** Pictures of formulas. */
@NullMarked
package dev.lambdify4j.cli.plot;

import org.jspecify.annotations.NullMarked;
