/** What a new user meets: programs that each time one thing in a JVM of their own. */
@NullMarked
package dev.lambdify4j.benchmarks.fresh;

import org.jspecify.annotations.NullMarked;
