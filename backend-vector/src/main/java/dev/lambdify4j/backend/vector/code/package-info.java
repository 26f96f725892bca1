/** Writes a stage as calls of the Vector API. */
package dev.lambdify4j.backend.vector.code;
