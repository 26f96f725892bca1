/** Turns a short run of lane values into a hidden class. */
package dev.lambdify4j.backend.bytecode.code;
