/** Programs that hand formulas to the solvers of Hipparchus. */
@NullMarked
package dev.lambdify4j.examples;

import org.jspecify.annotations.NullMarked;
