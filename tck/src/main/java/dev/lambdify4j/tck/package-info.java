/** The backend contract as tests. Start at {@link dev.lambdify4j.tck.BackendVerification}. */
@NullMarked
package dev.lambdify4j.tck;

import org.jspecify.annotations.NullMarked;
