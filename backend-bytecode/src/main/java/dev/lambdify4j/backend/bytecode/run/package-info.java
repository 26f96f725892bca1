/** Runs a planned kernel, one cache-sized block of elements at a time. */
package dev.lambdify4j.backend.bytecode.run;
