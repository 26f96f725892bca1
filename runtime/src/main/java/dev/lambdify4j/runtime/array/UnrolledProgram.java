package dev.lambdify4j.runtime.array;

import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.runtime.Arguments;
import dev.lambdify4j.runtime.BatchProgram;
import dev.lambdify4j.runtime.ExecutionContext;
import dev.lambdify4j.runtime.Job;
import dev.lambdify4j.runtime.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/** Runs one scalar program over the batch, with a strided view for each entry of each array. */
final class UnrolledProgram implements ArrayProgram {

  private final BatchProgram program;
  private final int[] parameterRanks;
  private final int[] outputRanks;

  UnrolledProgram(Program source, Program scalars, ExecutionContext context) {

    program = new BatchProgram(scalars, context);
    parameterRanks = ranks(source.parameters());
    outputRanks = ranks(source.results());
  }

  Kernel kernel() {
    return program.generalKernel();
  }

  private static int[] ranks(List<Node> arrays) {
    return arrays.stream().mapToInt(array -> array.type().rank()).toArray();
  }

  @Override
  public Job prepare(Arguments arguments, View[] outputs) {
    View[] inputs = entries(arguments.views(), parameterRanks);
    return program.prepare(arguments.batchShape(), inputs, entries(outputs, outputRanks));
  }

  @Override
  public void explain(Arguments arguments, BiConsumer<String, String> section) {

    program.explain(arguments.batchShape(), entries(arguments.views(), parameterRanks), section);
  }

  private static View[] entries(View[] arrays, int[] coreRanks) {
    List<View> entries = new ArrayList<>();
    for (int i = 0; i < arrays.length; i++) {
      View array = arrays[i];
      int rank = array.rank();
      int batchRank = rank - coreRanks[i];
      if (batchRank == rank) {
        entries.add(array);
        continue;
      }
      int[] shape = Arrays.copyOf(array.shape(), batchRank);
      int[] strides = Arrays.copyOf(array.strides(), batchRank);
      int[] coreShape = Arrays.copyOfRange(array.shape(), batchRank, rank);
      int[] coreStrides = Arrays.copyOfRange(array.strides(), batchRank, rank);
      new View(array.type(), array.array(), array.offset(), coreShape, coreStrides)
          .forEachAddress(
              at -> entries.add(new View(array.type(), array.array(), at, shape, strides)));
    }
    return entries.toArray(new View[0]);
  }
}
