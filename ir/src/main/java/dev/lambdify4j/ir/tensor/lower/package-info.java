/** Takes the index level to the scalar level: as one unrolled program, or as a plan of stages. */
@NullMarked
package dev.lambdify4j.ir.tensor.lower;

import org.jspecify.annotations.NullMarked;
