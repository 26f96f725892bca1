package dev.lambdify4j.spark;

import dev.lambdify4j.Call;
import dev.lambdify4j.Formula;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.Outputs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.jspecify.annotations.Nullable;

/** A formula's outputs for some rows: one call for all those whose arrays have the same sizes. */
final class RowBatch {
  private final List<Input> inputs;

  /** Each row's group, or null if it has a null input and so is not evaluated. */
  private final @Nullable Group[] groupOf;

  private final int[] indexInGroup;

  /** The rows whose inputs have these sizes of all their core axes. */
  private static final class Group {
    final List<Integer> sizes;
    final List<InternalRow> rows = new ArrayList<>();
    OutputWriter[] outputs = {};

    Group(List<Integer> sizes) {
      this.sizes = sizes;
    }
  }

  RowBatch(Formula formula, List<Input> inputs, InternalRow[] rows, int count) {
    this.inputs = inputs;
    groupOf = new Group[count];
    indexInGroup = new int[count];
    Input[] measured = inputs.toArray(Input[]::new);
    Map<List<Integer>, Group> groups = new LinkedHashMap<>();
    List<Integer> sizes = new ArrayList<>();
    Group group = null;
    for (int row = 0; row < count; row++) {
      sizes.clear();
      if (measure(measured, rows[row], sizes)) {
        if (group == null || !(sizes.isEmpty() || sizes.equals(group.sizes))) {
          group = groups.computeIfAbsent(List.copyOf(sizes), Group::new);
        }
        groupOf[row] = group;
        indexInGroup[row] = group.rows.size();
        group.rows.add(rows[row]);
      }
    }
    groups.values().forEach(alike -> evaluate(formula.call(), alike));
  }

  private static boolean measure(Input[] inputs, InternalRow row, List<Integer> sizes) {
    for (Input input : inputs) {
      if (!input.measure(row, sizes)) {
        return false;
      }
    }
    return true;
  }

  private void evaluate(Call call, Group group) {
    int axis = 0;
    for (Input input : inputs) {
      int rank = input.coreShape().size();
      call.with(input.name(), input.gather(group.rows, group.sizes.subList(axis, axis + rank)));
      axis += rank;
    }
    Outputs outputs = call.evaluate();
    group.outputs = new OutputWriter[outputs.names().size()];
    Arrays.setAll(
        group.outputs,
        i ->
            OutputWriter.of(
                inputs.isEmpty() ? repeated(outputs.get(i), group.rows.size()) : outputs.get(i)));
  }

  private static NdArray repeated(NdArray value, int count) {
    return value.broadcastTo(
        IntStream.concat(IntStream.of(count), IntStream.of(value.shape())).toArray());
  }

  /** Sets the target's columns to one row's outputs. */
  void write(int row, InternalRow target) {
    Group group = groupOf[row];
    for (int column = 0; column < target.numFields(); column++) {
      if (group == null) {
        target.setNullAt(column);
      } else {
        group.outputs[column].write(indexInGroup[row], target, column);
      }
    }
  }
}
