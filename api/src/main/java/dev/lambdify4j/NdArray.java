package dev.lambdify4j;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.interpret.Semantics;
import dev.lambdify4j.runtime.Conversion;
import dev.lambdify4j.runtime.Extents;
import dev.lambdify4j.runtime.ForeignArray;
import dev.lambdify4j.runtime.Overlap;
import dev.lambdify4j.runtime.Storage;
import dev.lambdify4j.runtime.View;
import dev.lambdify4j.runtime.ViewPrinter;
import java.lang.reflect.Array;
import java.nio.Buffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A view of a Java array or an NIO buffer as an array with any number of axes.
 *
 * <pre>{@code
 * NdArray table = NdArray.wrap(values).reshape(1000, 3);   // no copy
 * List<NdArray> columns = table.transpose().rows();        // three views
 * NdArray r = Lambdify.compile("hypot(x, y)").apply(columns.get(0), columns.get(1));
 * double first = r.getDouble(0);
 * }</pre>
 *
 * <p>The shape never changes, and the elements are those of the wrapped array at the time they are
 * read. A negative axis or index counts from the end, as in NumPy.
 */
public final class NdArray {
  private static final String ELEMENT = "the element";

  private final View view;

  NdArray(View view) {
    this.view = view;
  }

  View view() {
    return view;
  }

  static FormulaException missing(String subject) {
    return new FormulaException(ErrorKind.ARGUMENT, subject + " is null, but must be an array");
  }

  /** Returns an {@code f64} with no axes. */
  public static NdArray scalar(double value) {
    return new NdArray(View.scalar(value));
  }

  /** Returns an {@code i64} with no axes. */
  public static NdArray scalar(long value) {
    return new NdArray(View.scalar(value));
  }

  /** Returns a {@code bool} with no axes. */
  public static NdArray scalar(boolean value) {
    return new NdArray(View.of(ElementType.BOOL, new boolean[] {value}));
  }

  /** Returns a {@code c128} with no axes. */
  public static NdArray complex(double re, double im) {
    return new NdArray(View.of(ElementType.C128, new double[] {re, im}));
  }

  /** Returns an {@code f64} view with one axis. */
  public static NdArray wrap(double[] values) {
    return new NdArray(View.of(ElementType.F64, values, values.length));
  }

  /** Returns an {@code f32} view with one axis. */
  public static NdArray wrap(float[] values) {
    return new NdArray(View.of(ElementType.F32, values, values.length));
  }

  /** Returns an {@code i64} view with one axis. */
  public static NdArray wrap(long[] values) {
    return new NdArray(View.of(ElementType.I64, values, values.length));
  }

  /** Returns a {@code bool} view with one axis. */
  public static NdArray wrap(boolean[] values) {
    return new NdArray(View.of(ElementType.BOOL, values, values.length));
  }

  /** Returns an {@code i64} view with one axis. See also {@link #unsigned}. */
  public static NdArray wrap(int[] values) {
    return new NdArray(ForeignArray.viewOf(values));
  }

  /** Returns an {@code i64} view with one axis. See also {@link #unsigned}. */
  public static NdArray wrap(short[] values) {
    return new NdArray(ForeignArray.viewOf(values));
  }

  /** Returns an {@code i64} view with one axis. See also {@link #unsigned}. */
  public static NdArray wrap(byte[] values) {
    return new NdArray(ForeignArray.viewOf(values));
  }

  /**
   * Returns a view with one axis of the numbers from a buffer's position to its limit, in its byte
   * order: {@code f64} for a {@code DoubleBuffer}, {@code f32} for a {@code FloatBuffer}, and
   * otherwise {@code i64}. The buffer may be direct or mapped, and its position is never moved.
   */
  public static NdArray wrap(Buffer values) {
    return new NdArray(ForeignArray.viewOf(values));
  }

  /** Returns the view that reads and writes these bytes, shorts or ints as unsigned numbers. */
  public NdArray unsigned() {
    return new NdArray(ForeignArray.unsigned(view));
  }

  /** Returns a {@code c128} view with one axis, of real and imaginary parts in turn. */
  public static NdArray wrapComplex(double[] parts) {
    require(
        parts.length % 2 == 0,
        "complex elements need an even number of parts, not " + parts.length);
    return new NdArray(View.of(ElementType.C128, parts, parts.length / 2));
  }

  /** Returns a copy of rows of equal length, with two axes. */
  public static NdArray copyOf(double[][] rows) {
    int columns = rows.length == 0 ? 0 : rows[0].length;
    View copy = View.allocate(ElementType.F64, rows.length, columns);
    for (int i = 0; i < rows.length; i++) {
      require(
          rows[i].length == columns,
          "row " + i + " has " + rows[i].length + " elements, but row 0 has " + columns);
      System.arraycopy(rows[i], 0, copy.array(), i * columns, columns);
    }
    return new NdArray(copy);
  }

  /** Returns a new array of zeros. */
  public static NdArray zeros(ElementType type, int... shape) {
    return new NdArray(View.allocate(type, shape.clone()));
  }

  /** Returns the type of the elements. */
  public ElementType type() {
    return view.type();
  }

  /** Returns the size of each axis. */
  public int[] shape() {
    return view.shape().clone();
  }

  /** Returns, for each axis, how many elements of the Java array lie between two neighbours. */
  public int[] strides() {
    return view.strides().clone();
  }

  /** Returns the number of axes. */
  public int rank() {
    return view.rank();
  }

  /** Returns the number of elements. */
  public long size() {
    return view.size();
  }

  /**
   * Returns the same elements, in row-major order, in another shape: a view if they are adjacent.
   */
  public NdArray reshape(int... shape) {
    if (Extents.size(shape) != size()) {
      throw shapeError(
          "the shape " + Extents.format(view.shape()) + " cannot become " + Extents.format(shape));
    }
    return new NdArray(view.reshape(shape.clone()));
  }

  /**
   * Returns any strided view of the same Java array, such as a column-major matrix.
   *
   * @param offset the index in the Java array of the first element
   * @param strides as {@link #strides} returns them
   */
  public NdArray withLayout(int offset, int[] shape, int[] strides) {
    require(shape.length == strides.length, "each axis needs one stride");
    View laid = new View(type(), view.array(), offset, shape.clone(), strides.clone());
    int length = Storage.length(view.array());
    double reach =
        IntStream.range(0, shape.length)
            .mapToDouble(axis -> Math.abs((double) strides[axis]) * (shape[axis] - 1))
            .sum();
    boolean inside =
        reach < length && Overlap.end(laid, false) >= 0 && Overlap.end(laid, true) < length;
    require(
        inside || laid.size() == 0,
        "the layout reaches outside the array of " + length + " elements");
    return new NdArray(laid);
  }

  /** Returns the view of the indices from {@code start} up to, not including, {@code stop}. */
  public NdArray slice(int axis, int start, int stop) {
    return slice(axis, start, stop, 1);
  }

  /** Returns the view that NumPy writes {@code start:stop:step}. Bounds are clipped to the axis. */
  public NdArray slice(int axis, int start, int stop, int step) {
    require(step != 0, "a slice's step cannot be 0");
    int at = axis(axis);
    int extent = view.shape()[at];
    long first = clipped(start, extent, step);
    long span = clipped(stop, extent, step) - first;
    long count = Math.max(0, (span + step - Integer.signum(step)) / step);
    return new NdArray(view.slice(at, (int) first, (int) count, step));
  }

  private static long clipped(int bound, int extent, int step) {
    int lowest = step < 0 ? -1 : 0;
    return Math.max(lowest, Math.min(bound < 0 ? bound + extent : bound, extent + lowest));
  }

  /** Returns the view at one index of an axis, without that axis. */
  public NdArray select(int axis, int index) {
    int at = axis(axis);
    return new NdArray(view.select(at, index(at, index)));
  }

  /** Returns the view at each index of the first axis. */
  public List<NdArray> rows() {
    return IntStream.range(0, view.shape()[axis(0)]).mapToObj(row -> select(0, row)).toList();
  }

  /**
   * Returns the view whose axis {@code i} is {@code axes[i]}; with none given, in reverse order.
   */
  public NdArray transpose(int... axes) {
    int[] order =
        axes.length == 0
            ? IntStream.range(0, rank()).map(i -> rank() - 1 - i).toArray()
            : Arrays.stream(axes).map(this::axis).toArray();
    require(
        order.length == rank() && Arrays.stream(order).distinct().count() == rank(),
        Extents.format(axes) + " does not name each of the " + rank() + " axes once");
    return new NdArray(view.permute(order));
  }

  /**
   * Returns the view with one axis at another place: {@code moveAxis(0, -1)} puts the first last.
   */
  public NdArray moveAxis(int from, int to) {
    int moved = axis(from);
    int place = axis(to);
    int[] others = IntStream.range(0, rank()).filter(axis -> axis != moved).toArray();
    return transpose(
        IntStream.range(0, rank())
            .map(i -> i == place ? moved : others[i < place ? i : i - 1])
            .toArray());
  }

  /** Returns the view that repeats this over a larger shape, by NumPy's rules. */
  public NdArray broadcastTo(int... shape) {
    int added = shape.length - rank();
    require(
        added >= 0
            && IntStream.range(0, rank())
                .allMatch(
                    axis -> view.shape()[axis] == 1 || view.shape()[axis] == shape[added + axis]),
        "the shape "
            + Extents.format(view.shape())
            + " does not broadcast to "
            + Extents.format(shape));
    return new NdArray(view.broadcastTo(shape.clone()));
  }

  /** Returns the view of a complex array's real parts; any other array is its own. */
  public NdArray real() {
    return type() == ElementType.C128 ? new NdArray(view.part(0)) : this;
  }

  /** Returns the view of a complex array's imaginary parts; any other array's are zeros. */
  public NdArray imaginary() {
    return new NdArray(
        type() == ElementType.C128
            ? view.part(1)
            : View.allocate(type()).broadcastTo(view.shape()));
  }

  /** Returns one element as a double, given one index for each axis. */
  public double getDouble(int... index) {
    return Semantics.real(Conversion.element(view, address(index), ElementType.F64, ELEMENT));
  }

  /** Returns one element, which must be a whole number. */
  public long getLong(int... index) {
    return Conversion.element(view, address(index), ElementType.I64, ELEMENT);
  }

  /** Returns one element, which must be a boolean, 0 or 1. */
  public boolean getBoolean(int... index) {
    return Conversion.element(view, address(index), ElementType.BOOL, ELEMENT) != 0;
  }

  /** Returns a copy of the elements in row-major order; a complex one gives its two parts. */
  public double[] toDoubleArray() {
    return (double[]) copied(type() == ElementType.C128 ? ElementType.C128 : ElementType.F64);
  }

  /** Returns a copy of the elements in row-major order, rounded to floats. */
  public float[] toFloatArray() {
    return (float[]) copied(ElementType.F32);
  }

  /** Returns a copy of the elements, which must be whole numbers, in row-major order. */
  public long[] toLongArray() {
    return (long[]) copied(ElementType.I64);
  }

  /** Returns a copy of the elements, which must be booleans, 0 or 1, in row-major order. */
  public boolean[] toBooleanArray() {
    return (boolean[]) copied(ElementType.BOOL);
  }

  private Object copied(ElementType type) {
    View converted = Conversion.convert(view, type, "each element");
    boolean fresh =
        type != type() && Array.getLength(converted.array()) == size() * Storage.width(type);
    return fresh ? converted.array() : converted.copy().array();
  }

  private int address(int[] index) {
    if (index.length != rank()) {
      throw shapeError(
          "the shape "
              + Extents.format(view.shape())
              + " needs "
              + rank()
              + " indices, not "
              + index.length);
    }
    int address = view.offset();
    for (int axis = 0; axis < index.length; axis++) {
      address += index(axis, index[axis]) * view.strides()[axis];
    }
    return address;
  }

  private int index(int axis, int index) {
    int extent = view.shape()[axis];
    if (index < -extent || index >= extent) {
      throw shapeError("index " + index + " is outside axis " + axis + " of size " + extent);
    }
    return index < 0 ? index + extent : index;
  }

  private int axis(int axis) {
    if (axis < -rank() || axis >= rank()) {
      throw shapeError("the shape " + Extents.format(view.shape()) + " has no axis " + axis);
    }
    return axis < 0 ? axis + rank() : axis;
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw shapeError(otherwise);
    }
  }

  private static FormulaException shapeError(String reason) {
    return new FormulaException(ErrorKind.SHAPE, reason);
  }

  /** Returns the elements as nested lists, cut short if there are many. */
  @Override
  public String toString() {
    return ViewPrinter.print(view);
  }
}
