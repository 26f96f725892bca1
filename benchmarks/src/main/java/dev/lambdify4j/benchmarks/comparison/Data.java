package dev.lambdify4j.benchmarks.comparison;

import dev.lambdify4j.Call;
import dev.lambdify4j.Formula;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.benchmarks.comparison.Workload.Input;
import dev.lambdify4j.benchmarks.comparison.Workload.Output;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A workload's arrays: the inputs, with the numbers that data.py makes, then the outputs. */
final class Data {
  static final int STRIDE = 3;

  private final Workload workload;
  private final int side;
  private final int elements;
  private final Object[] arrays;

  /** Makes arrays with rows of a length: one row, or as many for an outer broadcast. */
  Data(Workload workload, int side) {
    this.workload = workload;
    this.side = side;
    elements = workload.isOuter() ? side * side : side;
    int inputs = workload.inputs().size();
    arrays = new Object[inputs + workload.outputs().size()];
    Arrays.setAll(
        arrays,
        slot ->
            slot < inputs
                ? input(slot)
                : allocate(workload.outputs().get(slot - inputs).entries() * elements));
  }

  private Object allocate(int count) {
    return workload.type().equals("f32") ? new float[count] : new double[count * workload.parts()];
  }

  private Object input(int slot) {
    Input input = workload.inputs().get(slot);
    Object array =
        allocate(
            switch (input.layout()) {
              case SCALAR -> 1;
              case STRIDED -> STRIDE * side;
              case ARRAY, ROWS, COLUMNS -> side;
            });
    for (int index = 0, length = Array.getLength(array); index < length; index++) {
      long bits = (index + ((slot + 1L) << 32)) * 0x9E3779B97F4A7C15L;
      bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
      bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
      write(
          array,
          index,
          input.low() + (input.high() - input.low()) * ((double) (bits >>> 11) * 0x1p-53));
    }
    return array;
  }

  static double read(Object array, int index) {
    return array instanceof double[] doubles ? doubles[index] : ((float[]) array)[index];
  }

  static void write(Object array, int index, double value) {
    if (array instanceof double[] doubles) {
      doubles[index] = value;
    } else {
      ((float[]) array)[index] = (float) value;
    }
  }

  Workload workload() {
    return workload;
  }

  int side() {
    return side;
  }

  int elements() {
    return elements;
  }

  Object[] arrays() {
    return arrays;
  }

  /** Returns a call of the workload's formula that reads and writes these arrays. */
  Call call(Formula formula) {
    Call call = formula.call();
    int slot = 0;
    for (Input input : workload.inputs()) {
      call.with(input.name(), argument(slot++));
    }
    for (Output output : workload.outputs()) {
      NdArray flat = wrap(arrays[slot++]);
      int[] batchLast =
          IntStream.concat(output.core().stream().mapToInt(Integer::intValue), IntStream.of(side))
              .toArray();
      call.into(
          output.name(),
          workload.isOuter() ? flat.reshape(side, side) : flat.reshape(batchLast).moveAxis(-1, 0));
    }
    return call;
  }

  NdArray argument(int slot) {
    NdArray flat = wrap(arrays[slot]);
    return switch (workload.inputs().get(slot).layout()) {
      case ARRAY, COLUMNS -> flat;
      case STRIDED -> flat.slice(0, 0, STRIDE * side, STRIDE);
      case SCALAR -> flat.select(0, 0);
      case ROWS -> flat.reshape(side, 1);
    };
  }

  private NdArray wrap(Object array) {
    if (array instanceof double[] doubles) {
      return workload.parts() == 2 ? NdArray.wrapComplex(doubles) : NdArray.wrap(doubles);
    }
    return NdArray.wrap((float[]) array);
  }

  /** Wipes the outputs, so that no peer is credited with another's results. */
  void clear() {
    for (int slot = workload.inputs().size(); slot < arrays.length; slot++) {
      if (arrays[slot] instanceof double[] doubles) {
        Arrays.fill(doubles, Double.NaN);
      } else {
        Arrays.fill((float[]) arrays[slot], Float.NaN);
      }
    }
  }

  /** Returns evenly spaced elements of each entry, or part, of each output. */
  DoubleStream samples(int count) {
    DoubleStream.Builder samples = DoubleStream.builder();
    int slot = workload.inputs().size();
    int parts = workload.parts();
    for (Output output : workload.outputs()) {
      for (int row = 0; row < output.entries() * parts; row++) {
        for (long sample = 0; sample < count; sample++) {
          int element = (int) (sample * (elements - 1) / Math.max(1, count - 1));
          samples.add(read(arrays[slot], (row / parts * elements + element) * parts + row % parts));
        }
      }
      slot++;
    }
    return samples.build();
  }
}
