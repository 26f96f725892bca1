/** NumPy's .npy format. */
@NullMarked
package dev.lambdify4j.cli.npy;

import org.jspecify.annotations.NullMarked;
