package dev.lambdify4j.cli.repl;

import dev.lambdify4j.NdArray;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a name stands for.
 *
 * @param statement as it was typed
 * @param uses the words of its right side, but for a helper's own parameters
 * @param value the value of a range, a list or a file, which formulas get as an argument
 */
record Definition(String name, String statement, Set<String> uses, @Nullable NdArray value) {}
