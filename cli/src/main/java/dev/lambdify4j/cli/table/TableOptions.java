package dev.lambdify4j.cli.table;

import dev.lambdify4j.cli.value.DecimalMark;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user has settled about a table; null is for the file to show.
 *
 * @param skip how many lines to leave out before looking for the header
 * @param columns for some parameters, their column's header, or its number from 1
 */
public record TableOptions(
    @Nullable Separator separator,
    @Nullable DecimalMark mark,
    int skip,
    Map<String, String> columns,
    MissingValues missing) {}
