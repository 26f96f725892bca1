/** What the backends of this project implement so that a call skips the array runtime. */
package dev.lambdify4j.scalar.compiler;
