/** The JVM's side of the comparison, which {@code benchmarks/run} drives. */
@NullMarked
package dev.lambdify4j.benchmarks.comparison;

import org.jspecify.annotations.NullMarked;
