/** Turns a short run of lane values into a hidden class, as vector code or as scalar code. */
package dev.lambdify4j.backend.vector.code;
