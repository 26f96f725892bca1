package dev.lambdify4j.cli.table;

import dev.lambdify4j.Declaration;
import dev.lambdify4j.NdArray;
import java.util.BitSet;

/**
 * One output for a chunk of rows.
 *
 * @param values along the first axis, one for each row that is not empty
 * @param empty the rows in which a cell that it needs is empty
 */
record Result(Declaration output, NdArray values, BitSet empty) {}
