package dev.lambdify4j.runtime;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Where the inputs and outputs of one stage are, over as few axes as describe them all. An operand
 * is an input by its slot, or an output by its slot after the inputs. There is at least one axis.
 */
final class Layout {
  private static final int[] REPEATED = {0};
  private static final int[] NEIGHBOURS = {1};

  private final View[] inputs;
  private final View[] outputs;
  private final int[] shape;
  private final int[][] strides;
  private final int size;

  /** How far each operand has been moved, if this is {@link #movable}. */
  private int @Nullable [] distances;

  private Layout(View[] inputs, View[] outputs, int[] shape, int[][] strides, int size) {
    this.inputs = inputs;
    this.outputs = outputs;
    this.shape = shape;
    this.strides = strides;
    this.size = size;
  }

  /**
   * Lays out real views that broadcast to a shape with elements. Only a reduction has more elements
   * than an int counts, and then the {@link #size} is the largest int.
   */
  static Layout of(int[] shape, View[] inputs, View[] outputs) {
    long elements = Extents.size(shape);
    int size = (int) Math.min(elements, Integer.MAX_VALUE);
    int[][] strides = new int[inputs.length + outputs.length][];
    for (int operand = 0; operand < strides.length; operand++) {
      View view = operand < inputs.length ? inputs[operand] : outputs[operand - inputs.length];
      if (view.size() == elements && view.isContiguous()) {
        strides[operand] = NEIGHBOURS;
      } else if (view.size() == 1 && size == elements) {
        strides[operand] = REPEATED;
      } else {
        return merged(shape, inputs, outputs, size);
      }
    }
    return new Layout(inputs, outputs, shape.length == 1 ? shape : new int[] {size}, strides, size);
  }

  private static Layout merged(int[] shape, View[] inputs, View[] outputs, int size) {
    View[] views = Arrays.copyOf(inputs, inputs.length + outputs.length);
    System.arraycopy(outputs, 0, views, inputs.length, outputs.length);
    int[] extents = new int[shape.length];
    // Row by row, since HotSpot allocates two dimensions at once only on a slow path.
    int[][] strides = new int[views.length][];
    Arrays.setAll(strides, unused -> new int[shape.length]);
    int rank = 0;
    for (int axis = 0; axis < shape.length; axis++) {
      if (shape[axis] == 1) {
        continue;
      }
      boolean continues = rank > 0 && (long) extents[rank - 1] * shape[axis] <= Integer.MAX_VALUE;
      for (int i = 0; i < views.length && continues; i++) {
        continues =
            strides[i][rank - 1] == (long) views[i].strideWithin(shape.length, axis) * shape[axis];
      }
      if (!continues) {
        extents[rank++] = 1;
      }
      extents[rank - 1] *= shape[axis];
      for (int i = 0; i < views.length; i++) {
        strides[i][rank - 1] = views[i].strideWithin(shape.length, axis);
      }
    }
    return new Layout(inputs, outputs, Arrays.copyOf(extents, rank), strides, size);
  }

  /** Lets one thread {@link #move} the operands of this layout, and returns it. */
  Layout movable() {
    distances = new int[strides.length];
    return this;
  }

  /** Puts an operand some slots from where its view is. */
  void move(int operand, int distance) {
    requireNonNull(distances)[operand] = distance;
  }

  int inputCount() {
    return inputs.length;
  }

  int operandCount() {
    return strides.length;
  }

  View view(int operand) {
    return operand < inputs.length ? inputs[operand] : outputs[operand - inputs.length];
  }

  int size() {
    return size;
  }

  int rank() {
    return shape.length;
  }

  int[] shape() {
    return shape;
  }

  int rowLength() {
    return shape[shape.length - 1];
  }

  int stride(int operand, int axis) {
    return strides[operand][axis];
  }

  /** Returns an operand's stride within a row. */
  int step(int operand) {
    return strides[operand][shape.length - 1];
  }

  /** Returns each operand's stride from one row to the next. There are at least two axes. */
  int[] rowSteps() {
    int[] steps = new int[strides.length];
    for (int operand = 0; operand < steps.length; operand++) {
      steps[operand] = strides[operand][shape.length - 2];
    }
    return steps;
  }

  /** Returns one bit for each axis along which an operand varies. An int has room for all. */
  int axesOf(int operand) {
    int axes = 0;
    for (int axis = 0; axis < shape.length; axis++) {
      axes |= strides[operand][axis] == 0 ? 0 : 1 << axis;
    }
    return axes;
  }

  /** Returns an operand as a view over these axes, with size 1 along those that it repeats on. */
  View reshaped(int operand) {
    return corner(operand, shape).withoutRepeats();
  }

  /** Returns the first elements of an operand along each of these axes. */
  View corner(int operand, int[] extents) {
    View view = view(operand);
    int[] steps = Arrays.copyOf(strides[operand], shape.length);
    return new View(view.type(), view.array(), view.offset(), extents, steps);
  }

  /** Tells whether an operand's elements are neighbours across rows too. */
  boolean isContiguous(int operand) {
    return view(operand).isContiguous() && view(operand).size() == size;
  }

  /** Tells whether two operands have every element in the same slot. */
  boolean coincide(int a, int b) {
    return Overlap.startTogether(view(a), view(b))
        && Arrays.equals(strides[a], 0, shape.length, strides[b], 0, shape.length);
  }

  /** Returns the slot of an operand's element at a row-major position. */
  int address(int operand, int position) {
    int[] steps = strides[operand];
    int address = view(operand).offset() + (distances == null ? 0 : distances[operand]);
    int rest = position;
    for (int axis = shape.length - 1; axis > 0 && rest > 0; axis--) {
      address += rest % shape[axis] * steps[axis];
      rest /= shape[axis];
    }
    return address + rest * steps[0];
  }

  /** Copies a range of an operand to the start of a buffer, or from it if it is an output. */
  void transfer(int operand, int start, int count, Object buffer) {
    Object array = view(operand).array();
    int row = rowLength();
    int step = step(operand);
    int done = 0;
    while (done < count) {
      int position = start + done;
      int column = position % row;
      int address = address(operand, position);
      int run = Math.min(row - column, count - done);
      int rows =
          run < row || shape.length == 1
              ? 1
              : Math.min(
                  (count - done) / row,
                  shape[shape.length - 2] - position / row % shape[shape.length - 2]);
      int rowStride = rows == 1 ? 0 : strides[operand][shape.length - 2];
      // Short rows are copied column by column, which makes the inner loop the long one.
      boolean byColumn = rows > run;
      for (int line = 0; line < (byColumn ? run : rows); line++) {
        int at = address + line * (byColumn ? step : rowStride);
        int atStep = byColumn ? rowStride : step;
        int packed = done + line * (byColumn ? 1 : run);
        int packedStep = byColumn ? run : 1;
        int length = byColumn ? rows : run;
        if (operand < inputs.length) {
          Storage.copy(array, at, atStep, buffer, packed, packedStep, length);
        } else {
          Storage.copy(buffer, packed, packedStep, array, at, atStep, length);
        }
      }
      done += rows * run;
    }
  }
}
