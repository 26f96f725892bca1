/** Matrix products, as {@code benchmarks/sections/matrices} compares them with NumPy's. */
@NullMarked
package dev.lambdify4j.benchmarks.matrices;

import org.jspecify.annotations.NullMarked;
