/**
 * The functions, as arithmetic on lanes. Each is written once for both precisions, and gives the
 * same bits in scalar code and at every vector width.
 */
package dev.lambdify4j.backend.vector.math;
