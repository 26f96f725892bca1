/**
 * The last two passes, which depend on a call's arguments and on nothing in the language: constant
 * broadcasting, and the laziness that turns a DAG into a kernel's guarded blocks.
 */
package dev.lambdify4j.ir.schedule;
