/** How long megabytes of text take to give a first result. */
@NullMarked
package dev.lambdify4j.benchmarks.large;

import org.jspecify.annotations.NullMarked;
