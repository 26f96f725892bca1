/**
 * The math library: functions written once, as arithmetic on {@link
 * dev.lambdify4j.ir.library.Value}s, so that every backend has them.
 */
package dev.lambdify4j.ir.library;
