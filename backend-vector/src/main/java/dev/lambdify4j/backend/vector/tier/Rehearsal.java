package dev.lambdify4j.backend.vector.tier;

/**
 * One method of vector code, with arguments to run it on.
 *
 * @param full takes each of the method's branches, since a missed one would deoptimise it
 * @param empty makes a call that returns before it touches a vector
 * @param boxedBytes about the least that a full run allocates while each vector is an object, or 0
 */
public record Rehearsal(Runnable full, Runnable empty, long boxedBytes) {}
