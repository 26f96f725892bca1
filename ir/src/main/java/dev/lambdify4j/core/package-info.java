/** Element types and errors, which users, backends and the compiler all name. */
@NullMarked
package dev.lambdify4j.core;

import org.jspecify.annotations.NullMarked;
