/**
 * The saved format, which docs/saved-format.md describes. What it has written must load for good.
 */
package dev.lambdify4j.store;
