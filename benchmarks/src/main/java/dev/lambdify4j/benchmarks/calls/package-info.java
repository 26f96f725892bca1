/** What one call of a formula costs, beside the same function written in Java. */
package dev.lambdify4j.benchmarks.calls;
