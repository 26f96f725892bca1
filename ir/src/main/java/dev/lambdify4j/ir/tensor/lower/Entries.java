package dev.lambdify4j.ir.tensor.lower;

import dev.lambdify4j.ir.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;

/**
 * Arrays as lists of scalar nodes, and a current position along each axis at which to read them.
 */
final class Entries {
  private final ToIntFunction<Node> extent;
  private final Map<Node, Integer> current = new HashMap<>();

  /** An entry for each position along some axes, in row-major order. */
  record Table(List<Node> axes, List<Node> entries) {}

  Entries(ToIntFunction<Node> extent) {
    this.extent = extent;
  }

  int extent(Node axis) {
    return extent.applyAsInt(axis);
  }

  /** Evaluates an entry at each position along some axes. */
  Table tabulate(List<Node> axes, Supplier<Node> entry) {
    if (axes.isEmpty()) {
      return new Table(axes, List.of(entry.get()));
    }
    List<Node> entries = new ArrayList<>();
    forEach(axes, () -> entries.add(entry.get()));
    return new Table(axes, entries);
  }

  /** Does something at each position along some axes. */
  void forEach(List<Node> axes, Runnable action) {
    if (axes.isEmpty()) {
      action.run();
      return;
    }
    Node axis = axes.get(0);
    int before = current.getOrDefault(axis, 0);
    for (int position = 0; position < extent(axis); position++) {
      current.put(axis, position);
      forEach(axes.subList(1, axes.size()), action);
    }
    current.put(axis, before);
  }

  /** Evaluates something with one axis moved to a position. */
  <T> T with(Node axis, int position, Supplier<T> value) {
    Integer before = current.put(axis, position);
    T result = value.get();
    current.put(axis, Objects.requireNonNullElse(before, 0));
    return result;
  }

  /** Returns how far the current position is into the row-major order of some axes. */
  int offset(List<Node> axes) {
    int offset = 0;
    for (Node axis : axes) {
      offset = offset * extent(axis) + current.getOrDefault(axis, 0);
    }
    return offset;
  }

  Node read(Table table) {
    return table.entries().get(offset(table.axes()));
  }

  /** Returns a table's entries along two axes, as rows. */
  Node[][] matrix(Table table, Node row, List<Node> columns) {
    Node[][] rows = new Node[extent(row)][];
    Arrays.setAll(
        rows,
        i ->
            with(row, i, () -> tabulate(columns, () -> read(table)))
                .entries()
                .toArray(Node[]::new));
    return rows;
  }
}
