package dev.lambdify4j.spark;

import dev.lambdify4j.Call;
import dev.lambdify4j.Formula;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.Outputs;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.jspecify.annotations.Nullable;

/** Rows that are evaluated together: one call for all those whose arrays have the same sizes. */
final class RowBatch {
  /** Enough to hide the cost of a call, and few enough for their objects to stay in the cache. */
  private static final int MOST_ROWS = 1024;

  private static final int MOST_ELEMENTS = 1 << 18;

  private final Formula formula;
  private final List<Input> inputs;
  private final Map<List<Integer>, Group> groups = new LinkedHashMap<>();
  private final List<Integer> sizes = new ArrayList<>();
  private @Nullable Group latest;
  private int rows;
  private long elements;

  /** Rows of one shape, each beside the cells that receive its outputs. */
  private record Group(
      List<Integer> sizes,
      long rowElements,
      List<InternalRow> rows,
      List<@Nullable Object[]> targets) {}

  RowBatch(Formula formula, List<Input> inputs) {
    this.formula = formula;
    this.inputs = inputs;
  }

  boolean isFull() {
    return rows >= MOST_ROWS || elements >= MOST_ELEMENTS;
  }

  /** Adds a row. If it has a null input, it is not evaluated and its target stays as it is. */
  void add(InternalRow row, @Nullable Object[] target) {
    rows++;
    sizes.clear();
    for (int i = 0; i < inputs.size(); i++) {
      if (!inputs.get(i).measure(row, sizes)) {
        return;
      }
    }
    if (latest == null || !latest.sizes().equals(sizes)) {
      latest = groups.computeIfAbsent(List.copyOf(sizes), this::newGroup);
    }
    latest.rows().add(row);
    latest.targets().add(target);
    elements += latest.rowElements();
  }

  private Group newGroup(List<Integer> allSizes) {
    long rowElements = 0;
    for (List<Integer> shape : shapes(allSizes)) {
      rowElements += shape.stream().mapToLong(Integer::longValue).reduce(1, (a, b) -> a * b);
    }
    return new Group(allSizes, rowElements, new ArrayList<>(), new ArrayList<>());
  }

  /** Splits the sizes of all core axes by input. */
  private List<List<Integer>> shapes(List<Integer> allSizes) {
    List<List<Integer>> shapes = new ArrayList<>();
    int axis = 0;
    for (Input input : inputs) {
      shapes.add(allSizes.subList(axis, axis + input.coreShape().size()));
      axis += input.coreShape().size();
    }
    return shapes;
  }

  /** Writes each row's outputs into its target. */
  void evaluate() {
    groups.values().forEach(this::evaluate);
  }

  private void evaluate(Group group) {
    Call call = formula.call();
    List<List<Integer>> shapes = shapes(group.sizes());
    for (int i = 0; i < inputs.size(); i++) {
      call.with(inputs.get(i).name(), inputs.get(i).gather(group.rows(), shapes.get(i)));
    }
    Outputs outputs = call.evaluate();
    int count = group.rows().size();
    for (int i = 0; i < outputs.names().size(); i++) {
      IntFunction<Object> cells =
          OutputCells.of(inputs.isEmpty() ? repeated(outputs.get(i), count) : outputs.get(i));
      for (int row = 0; row < count; row++) {
        group.targets().get(row)[i] = cells.apply(row);
      }
    }
  }

  private static NdArray repeated(NdArray value, int count) {
    return value.broadcastTo(
        IntStream.concat(IntStream.of(count), IntStream.of(value.shape())).toArray());
  }
}
