package dev.lambdify4j.runtime;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * A strided window on a Java array. The offset and strides count array slots, of which a complex
 * element has two. The shape and stride arrays are shared and never changed. Callers check ranges.
 */
public final class View {
  private static final int[] NO_AXES = {};
  private static final int[] UNIT_STRIDE = {1};

  private final ElementType type;
  private final Object array;
  private final int offset;
  private final int[] shape;
  private final int[] strides;
  private final long size;
  private final boolean contiguous;

  public View(ElementType type, Object array, int offset, int[] shape, int[] strides) {
    this(
        type,
        array,
        offset,
        shape,
        strides,
        Extents.size(shape),
        isRowMajor(shape, strides, Storage.width(type)));
  }

  private View(
      ElementType type,
      Object array,
      int offset,
      int[] shape,
      int[] strides,
      long size,
      boolean contiguous) {
    this.type = type;
    this.array = array;
    this.offset = offset;
    this.shape = shape;
    this.strides = strides;
    this.size = size;
    this.contiguous = contiguous;
  }

  private static boolean isRowMajor(int[] shape, int[] strides, int width) {
    long expected = width;
    for (int axis = shape.length - 1; axis >= 0; axis--) {
      if (shape[axis] != 1 && strides[axis] != expected) {
        return false;
      }
      expected *= shape[axis];
    }
    return true;
  }

  /** Returns a row-major view from the start of an array. */
  public static View of(ElementType type, Object array, int... shape) {
    int width = Storage.width(type);
    int[] strides =
        shape.length == 1 && width == 1 ? UNIT_STRIDE : Extents.rowMajorStrides(shape, width);
    return new View(type, array, 0, shape, strides, Extents.size(shape), true);
  }

  public static View scalar(double value) {
    return new View(ElementType.F64, new double[] {value}, 0, NO_AXES, NO_AXES, 1, true);
  }

  public static View scalar(long value) {
    return new View(ElementType.I64, new long[] {value}, 0, NO_AXES, NO_AXES, 1, true);
  }

  /**
   * Returns the {@code i64} elements 0 to {@code length - 1}, without allocating them. The view and
   * those made from it can be copied or passed to a {@link BatchProgram}, but never written, and
   * their {@link #array} may be no Java array.
   */
  public static View positions(int length) {
    return of(ElementType.I64, Positions.upTo(length), length);
  }

  /** Tells whether no Java array holds the elements, so that a kernel needs them in a buffer. */
  boolean isIndirect() {
    return array instanceof Positions || isForeign();
  }

  boolean isForeign() {
    return array instanceof ForeignArray;
  }

  /** Returns the same slots of another array. */
  View over(ElementType other, Object slots) {
    return new View(other, slots, offset, shape, strides, size, contiguous);
  }

  /** Returns a new row-major array of zeros, or says that there is no room for it. */
  public static View allocate(ElementType type, int... shape) {
    long size = Extents.size(shape);
    if (size > Extents.LONGEST_ARRAY / Storage.width(type)) {
      throw new FormulaException(
          ErrorKind.LIMIT, "the shape " + Extents.format(shape) + " does not fit a Java array");
    }
    try {
      return of(type, Storage.allocate(type, (int) size), shape);
    } catch (OutOfMemoryError full) {
      throw new FormulaException(
          ErrorKind.LIMIT,
          "the heap has no room for an array of shape "
              + Extents.format(shape)
              + "; raise -Xmx, or lower lambdify.limit.elements to refuse it sooner",
          full);
    }
  }

  public ElementType type() {
    return type;
  }

  public Object array() {
    return array;
  }

  public int offset() {
    return offset;
  }

  public int[] shape() {
    return shape;
  }

  public int[] strides() {
    return strides;
  }

  public int rank() {
    return shape.length;
  }

  public long size() {
    return size;
  }

  /** Tells whether the elements are neighbours in row-major order. */
  public boolean isContiguous() {
    return contiguous;
  }

  /** Fixes one axis at an index, and drops it. */
  public View select(int axis, int index) {
    return new View(
        type,
        array,
        offset + index * strides[axis],
        Extents.without(shape, axis),
        Extents.without(strides, axis));
  }

  /** Keeps {@code count} evenly spaced indices of one axis. */
  public View slice(int axis, int start, int count, int step) {
    int[] newShape = shape.clone();
    int[] newStrides = strides.clone();
    newShape[axis] = count;
    newStrides[axis] *= count > 1 ? step : 1;
    return new View(
        type, array, count == 0 ? offset : offset + start * strides[axis], newShape, newStrides);
  }

  /** Returns the view whose axis {@code i} is this one's axis {@code axes[i]}. */
  public View permute(int... axes) {
    return new View(
        type,
        array,
        offset,
        Arrays.stream(axes).map(axis -> shape[axis]).toArray(),
        Arrays.stream(axes).map(axis -> strides[axis]).toArray());
  }

  /** Repeats this over a shape that it broadcasts to. */
  public View broadcastTo(int... target) {
    int[] newStrides = new int[target.length];
    for (int axis = 0; axis < target.length; axis++) {
      newStrides[axis] = strideWithin(target.length, axis);
    }
    return new View(type, array, offset, target, newStrides);
  }

  /** Returns the stride along an axis of a broadcast to {@code rank} axes. */
  int strideWithin(int rank, int axis) {
    int own = axis - (rank - shape.length);
    return own < 0 || shape[own] == 1 ? 0 : strides[own];
  }

  /** Shrinks every repeated axis to size 1. The result broadcasts back to this. */
  public View withoutRepeats() {
    int[] distinct = shape.clone();
    for (int axis = 0; axis < distinct.length; axis++) {
      distinct[axis] = strides[axis] == 0 ? Math.min(1, shape[axis]) : shape[axis];
    }
    return new View(type, array, offset, distinct, strides);
  }

  /** Returns the same elements in another shape, copying only if they are not contiguous. */
  public View reshape(int... target) {
    View source = contiguous ? this : copy();
    return new View(
        type,
        source.array,
        source.offset,
        target,
        Extents.rowMajorStrides(target, Storage.width(type)));
  }

  /** Returns the real (0) or imaginary (1) parts of complex elements. */
  public View part(int part) {
    return new View(ElementType.F64, array, offset + part, shape, strides);
  }

  /** Returns a new row-major array with these elements. */
  public View copy() {
    View target = allocate(type, shape);
    copyTo(target);
    return target;
  }

  /** Copies the elements to a view of the same type and shape that does not overlap this. */
  public void copyTo(View target) {
    if (type == ElementType.C128) {
      part(0).copyTo(target.part(0));
      part(1).copyTo(target.part(1));
    } else if (size > 0) {
      Layout layout = Layout.of(shape, new View[] {this}, new View[] {target});
      int row = layout.rowLength();
      for (int start = 0; start < size; start += row) {
        Storage.copy(
            array,
            layout.address(0, start),
            layout.step(0),
            target.array,
            layout.address(1, start),
            layout.step(1),
            row);
      }
    }
  }

  /** Gives the slot of each element, in row-major order. */
  public void forEachAddress(IntConsumer action) {
    int[] index = new int[shape.length];
    int address = offset;
    for (long left = size; left > 0; left--) {
      action.accept(address);
      for (int axis = shape.length - 1; axis >= 0; axis--) {
        address += strides[axis];
        if (++index[axis] < shape[axis]) {
          break;
        }
        address -= strides[axis] * shape[axis];
        index[axis] = 0;
      }
    }
  }
}
