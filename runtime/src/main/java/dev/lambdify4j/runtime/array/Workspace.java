package dev.lambdify4j.runtime.array;

import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.AT;
import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.EXTENT;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Complex;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Limit;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.interpret.Semantics;
import dev.lambdify4j.ir.tensor.indexed.Affine;
import dev.lambdify4j.ir.tensor.indexed.Form;
import dev.lambdify4j.ir.tensor.indexed.IndexGraph;
import dev.lambdify4j.ir.tensor.lower.ArrayPlan;
import dev.lambdify4j.runtime.Arguments;
import dev.lambdify4j.runtime.Control;
import dev.lambdify4j.runtime.ExecutionContext;
import dev.lambdify4j.runtime.Extents;
import dev.lambdify4j.runtime.ForeignArray;
import dev.lambdify4j.runtime.Overlap;
import dev.lambdify4j.runtime.Storage;
import dev.lambdify4j.runtime.View;
import dev.lambdify4j.runtime.array.Tensor.Label;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** The values and the sizes of one call of a plan. */
final class Workspace {
  private final ArrayPlan plan;
  private final ExecutionContext context;
  private final Control control;
  private final Arena arena;
  private final ToIntFunction<String> sizes;
  private final List<Label> batch = new ArrayList<>();
  private final Map<Node, Label> labels = new HashMap<>();
  private final Map<Node, Tensor> values = new HashMap<>();

  /** The outputs' own memory, in which a stage may leave its result. */
  private final Map<Node, Tensor> destinations = new HashMap<>();

  /** For each batch axis, the bits of the parameters that vary along it. */
  private final Map<Label, Long> varying = new HashMap<>();

  Workspace(
      ArrayPlan plan,
      ExecutionContext context,
      Arguments arguments,
      View[] outputs,
      Control control,
      Arena arena) {
    this.plan = plan;
    this.arena = arena;
    this.context = context;
    this.control = control;
    sizes = Dimension.lookup(arguments.sizes());
    for (int extent : arguments.batchShape()) {
      batch.add(new Label(-1 - batch.size(), extent));
    }
    for (int i = 0; i < plan.inputs().size(); i++) {
      View given = arguments.views()[i];
      boolean overwritten =
          Stream.of(outputs).anyMatch(output -> Overlap.isPossible(given, output));
      Tensor input =
          labelled(overwritten ? copyOf(given.withoutRepeats()) : given, plan.inputs().get(i));
      put(plan.inputs().get(i).node(), input);
      for (Label label : batch) {
        varying.merge(label, input.has(label) ? ArrayPlan.bit(i) : 0, (a, b) -> a | b);
      }
    }
    // Whether a value fits its output depends on the batch, and its layout orders later sums.
    for (int i = 0; i < outputs.length && !context.isReproducible(); i++) {
      destinations.put(plan.outputs().get(i).node(), labelled(outputs[i], plan.outputs().get(i)));
    }
  }

  private Tensor labelled(View view, ArrayPlan.Array array) {
    return view.size() == 0 ? Tensor.zero(view.type()) : Tensor.of(view, withBatch(array.axes()));
  }

  /** Tells whether a stage has left a result in this output's own memory. */
  boolean isIn(Tensor result, View view, ArrayPlan.Array output) {
    return result.array() == view.array()
        && result.offset() == view.offset()
        && labelled(view, output).strides().equals(result.strides());
  }

  ExecutionContext context() {
    return context;
  }

  Control control() {
    return control;
  }

  List<Label> withBatch(List<Node> axes) {
    return Tensor.joined(batch, labels(axes));
  }

  /** Returns {@link Tensor#labelsOf}, or for reproducible sums an order that no batch changes. */
  List<Label> labelsOf(Collection<Tensor> tensors) {
    List<Label> all = Tensor.labelsOf(tensors);
    if (!context.isReproducible()) {
      return all;
    }
    List<Label> core = Tensor.labelsOf(tensors.stream().map(each -> narrowed(each, 0)).toList());
    return Tensor.joined(Tensor.without(all, core), core);
  }

  List<Label> labels(List<Node> axes) {
    return axes.stream().map(this::label).toList();
  }

  Label label(Node axis) {
    Label label = labels.get(axis);
    if (label == null) {
      Dimension size = plan.sizes().get(axis);
      label = new Label(axis.id(), size == null ? greatestCount(axis) : size.size(sizes));
      labels.put(axis, label);
    }
    return label;
  }

  private int greatestCount(Node axis) {
    Tensor counts = stored(Objects.requireNonNull(plan.counts().get(axis)));
    long[] all = (long[]) counts.array();
    long[] greatest = {0};
    counts
        .along(counts.labels())
        .forEachAddress(at -> greatest[0] = Math.max(greatest[0], all[at]));
    context.limits().require(Limit.ELEMENTS, greatest[0]);
    if (greatest[0] > Extents.LONGEST_ARRAY) {
      throw new FormulaException(
          ErrorKind.LIMIT, "a series of arrays has more terms than a Java array has elements");
    }
    if (!plan.windows().getOrDefault(axis, List.of()).stream()
        .allMatch(window -> window.fits((int) greatest[0], sizes))) {
      throw new OutOfWindow();
    }
    return (int) greatest[0];
  }

  /** A subscript that the plan reads as a view would leave its array. */
  static final class OutOfWindow extends RuntimeException {
    private static final long serialVersionUID = 1;

    OutOfWindow() {
      super(null, null, false, false);
    }
  }

  /** Returns a new row-major array of zeros. */
  Tensor allocate(ElementType type, List<Label> along) {
    return Tensor.of(arena.take(type, Tensor.shape(along), true), along);
  }

  /** Returns a flat array with any contents, for use until the stage ends. */
  View scratch(ElementType type, int length) {
    return arena.take(type, new int[] {length}, false);
  }

  /** Returns a row-major array with any contents. */
  Tensor uninitialised(ElementType type, List<Label> along) {
    return Tensor.of(arena.take(type, Tensor.shape(along), false), along);
  }

  private View copyOf(View view) {
    View copy = arena.take(view.type(), view.shape(), false);
    view.copyTo(copy);
    return copy;
  }

  /** Returns memory for a value, in any state and layout: an output's own if it is that output. */
  Tensor placeFor(Node value, List<Label> along) {
    Tensor place = placeForKernel(value, along);
    return place.array() instanceof ForeignArray ? uninitialised(value.element(), along) : place;
  }

  /** Returns the like for a kernel's result, which need not be in a Java array. */
  Tensor placeForKernel(Node value, List<Label> along) {
    Tensor output = destinations.get(value);
    return output != null && output.strides().keySet().equals(Set.copyOf(along))
        ? output
        : uninitialised(value.element(), along);
  }

  /** Drops the batch axes along which none of the given parameters varies. */
  Tensor narrowed(Tensor tensor, long parameters) {
    Map<Label, Integer> strides = new LinkedHashMap<>(tensor.strides());
    strides
        .keySet()
        .removeIf(label -> label.id() < 0 && (varying.getOrDefault(label, 0L) & parameters) == 0);
    return new Tensor(tensor.type(), tensor.array(), tensor.offset(), strides);
  }

  void put(Node value, Tensor tensor) {
    if (values.putIfAbsent(value, tensor) == null) {
      arena.hold(tensor.array(), 1);
    }
  }

  boolean has(Node value) {
    return values.containsKey(value);
  }

  void endStage(List<Node> released) {
    arena.endStage();
    released.stream()
        .map(values::remove)
        .filter(Objects::nonNull)
        .forEach(tensor -> arena.hold(tensor.array(), -1));
  }

  /** Returns a value in a Java array. Positions and foreign arrays are copied to one. */
  Tensor stored(Node value) {
    return stored(get(value));
  }

  Tensor stored(Tensor tensor) {
    return tensor.array().getClass().isArray()
        ? tensor
        : Tensor.of(packed(tensor, tensor.labels()), tensor.labels());
  }

  /** Returns a value that an earlier stage computed, or that needs no stage. */
  Tensor get(Node value) {
    Deque<Node> views = new ArrayDeque<>();
    for (Node view = value; Form.of(view).is(AT); view = view.operand(0)) {
      views.push(view);
    }
    Node source = ArrayPlan.beneathViews(value);
    Tensor tensor = values.get(source);
    if (tensor == null) {
      tensor = made(source);
      put(source, tensor);
    }
    for (Node view : views) {
      tensor = viewed(tensor, Form.of(view).bound(), IndexGraph.positions(view));
    }
    return tensor;
  }

  private Tensor made(Node value) {
    if (Form.of(value).is(EXTENT)) {
      return scalar(ElementType.I64, label(Form.of(value).bound().get(0)).extent());
    }
    if (value.isConstant() && value.value() instanceof Complex z) {
      return scalar(ElementType.C128, Semantics.bits(z.re()), Semantics.bits(z.im()));
    }
    if (value.isConstant()) {
      return scalar(
          value.element(),
          value.element().isFloating() ? Semantics.bits(value.doubleValue()) : value.longValue());
    }
    Label axis = label(value);
    return axis.extent() == 0
        ? Tensor.zero(ElementType.I64)
        : Tensor.of(arena.positions(axis.extent()), List.of(axis));
  }

  /** Returns one value along every axis, from its parts in the encoding of {@link Semantics}. */
  Tensor scalar(ElementType type, long... parts) {
    Tensor tensor = uninitialised(type, List.of());
    for (int part = 0; part < parts.length; part++) {
      Storage.write(tensor.array(), part, parts[part]);
    }
    return tensor;
  }

  /** Returns a tensor with some axes at strided positions. */
  Tensor viewed(Tensor source, List<Node> axes, List<Node> positions) {
    List<Label> bound = labels(axes);
    Map<Label, Integer> strides = new LinkedHashMap<>(source.strides());
    strides.keySet().removeAll(bound);
    int offset = source.offset();
    for (int i = 0; i < bound.size(); i++) {
      Node position = positions.get(i);
      Node base = IndexGraph.baseOf(position);
      // Each product is within the array where it is used, so wrapping elsewhere does no harm.
      long first = base.isConstant() ? base.longValue() : 0;
      long step = 1;
      for (Affine affine : IndexGraph.stepsOf(position)) {
        first = affine.at(first, sizes);
        step = affine.at(step, sizes) - affine.at(0, sizes);
      }
      int stride = source.stride(bound.get(i));
      offset += (int) (first * stride);
      if (!base.isConstant() && label(base).extent() == 0) {
        return Tensor.zero(source.type());
      }
      if (!base.isConstant() && label(base).extent() > 1) {
        strides.merge(label(base), (int) (step * stride), Integer::sum);
      }
    }
    strides.values().removeIf(stride -> stride == 0);
    return new Tensor(source.type(), source.array(), offset, strides);
  }

  /** Returns a table for a kernel: one part along some labels for each position of the others. */
  View table(Tensor source, List<Label> bound) {
    return packed(source, Tensor.joined(Tensor.without(source.labels(), bound), bound));
  }

  /** Returns where each part of a {@link #table} starts. */
  Tensor starts(Tensor source, List<Label> bound) {
    Tensor starts = uninitialised(ElementType.I64, Tensor.without(source.labels(), bound));
    long length = Extents.size(Tensor.shape(bound));
    Arrays.setAll((long[]) starts.array(), part -> part * length);
    return starts;
  }

  /** Copies a tensor into the row-major order of some labels, unless it is in that order. */
  View packed(Tensor tensor, List<Label> order) {
    View view = tensor.along(order);
    context.limits().require(Limit.ELEMENTS, Extents.size(view.shape()));
    return view.isContiguous() && view.array().getClass().isArray() ? view : copyOf(view);
  }
}
