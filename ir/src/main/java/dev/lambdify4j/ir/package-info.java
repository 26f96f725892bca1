/**
 * The typed, interned DAG. It has three levels, each a subset of what {@link
 * dev.lambdify4j.ir.Node.Kind} allows: see {@link dev.lambdify4j.ir.Program}.
 */
package dev.lambdify4j.ir;
