/**
 * When and how code changes to its vector form, for kernels, reductions and matrix products alike.
 * A {@code TierUp} decides when, a {@code WarmUp} has C2 compile the code, and a {@code Race}
 * checks that it is faster.
 */
package dev.lambdify4j.backend.vector.tier;
