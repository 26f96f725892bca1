/** What one lane of a vector computes: a kernel's operations, broken down to the machine's. */
package dev.lambdify4j.backend.bytecode.lane;
