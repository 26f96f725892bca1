/** The numbered rules and what checks them. Nothing here needs JUnit. */
@NullMarked
package dev.lambdify4j.tck.rules;

import org.jspecify.annotations.NullMarked;
