/** Tables as people save them: finding their layout, evaluating their rows, and writing them. */
@NullMarked
package dev.lambdify4j.cli.table;

import org.jspecify.annotations.NullMarked;
