/**
 * Calls of a formula: on views, which {@code Executable} checks, and on Java values, which {@code
 * ScalarCalls} passes to a method that the backend compiles, or else to {@code GeneralCall}.
 */
package dev.lambdify4j.runtime.call;
