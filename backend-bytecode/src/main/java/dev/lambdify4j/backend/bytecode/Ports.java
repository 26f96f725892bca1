package dev.lambdify4j.backend.bytecode;

import java.util.function.IntFunction;

/**
 * How a method reaches what lies outside its kernel.
 *
 * @param tables for each table, what loads its array, its offset and its length
 * @param work a {@code long} that counts the work of loops since the last checkpoint
 * @param watch the object that one checkpoint hands to the next; see {@link ClassFile#checkpoint}
 */
record Ports(
    IntFunction<? extends Source> inputs,
    IntFunction<Place> outputs,
    IntFunction<Source> tables,
    Place work,
    Place watch) {}
