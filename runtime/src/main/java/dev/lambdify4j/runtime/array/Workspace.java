package dev.lambdify4j.runtime.array;

import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.AT;
import static dev.lambdify4j.ir.tensor.indexed.Form.Kind.EXTENT;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Complex;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Limit;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.tensor.indexed.Affine;
import dev.lambdify4j.ir.tensor.indexed.Form;
import dev.lambdify4j.ir.tensor.indexed.IndexGraph;
import dev.lambdify4j.ir.tensor.lower.ArrayPlan;
import dev.lambdify4j.runtime.Arguments;
import dev.lambdify4j.runtime.Control;
import dev.lambdify4j.runtime.ExecutionContext;
import dev.lambdify4j.runtime.Extents;
import dev.lambdify4j.runtime.Overlap;
import dev.lambdify4j.runtime.View;
import dev.lambdify4j.runtime.array.Tensor.Label;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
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
      Control control) {
    this.plan = plan;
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
          labelled(overwritten ? given.withoutRepeats().copy() : given, plan.inputs().get(i));
      values.put(plan.inputs().get(i).node(), input);
      for (Label label : batch) {
        varying.merge(label, input.has(label) ? ArrayPlan.bit(i) : 0, (a, b) -> a | b);
      }
    }
    for (int i = 0; i < outputs.length; i++) {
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
    Tensor counts = get(Objects.requireNonNull(plan.counts().get(axis)));
    long[] all = (long[]) counts.array();
    long[] greatest = {0};
    counts
        .along(counts.labels())
        .forEachAddress(at -> greatest[0] = Math.max(greatest[0], all[at]));
    context.limits().require(Limit.ELEMENTS, greatest[0]);
    // A count beyond an int is refused when the positions along the axis are allocated.
    return (int) Math.min(greatest[0], Integer.MAX_VALUE);
  }

  /** Returns a new row-major array of zeros. */
  Tensor allocate(ElementType type, List<Label> along) {
    return Tensor.of(context.allocate(type, Tensor.shape(along)), along);
  }

  /** Returns a flat array with any contents, for use until the stage ends. */
  View scratch(ElementType type, int length) {
    return context.allocate(type, length);
  }

  /** Returns memory for a value, in any state and layout: an output's own if it is that output. */
  Tensor placeFor(Node value, List<Label> along) {
    Tensor output = destinations.get(value);
    return output != null && output.strides().keySet().equals(Set.copyOf(along))
        ? output
        : allocate(value.element(), along);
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
    values.put(value, tensor);
  }

  void release(Node value) {
    values.remove(value);
  }

  /** Returns a value that an earlier stage computed, or that needs no stage. */
  Tensor get(Node value) {
    Deque<Node> views = new ArrayDeque<>();
    for (Node view = value; Form.of(view).is(AT); view = view.operand(0)) {
      views.push(view);
    }
    Node source = ArrayPlan.beneathViews(value);
    Tensor tensor = values.computeIfAbsent(source, this::made);
    for (Node view : views) {
      tensor = viewed(tensor, Form.of(view).bound(), IndexGraph.positions(view));
    }
    return tensor;
  }

  private Tensor made(Node value) {
    if (Form.of(value).is(EXTENT)) {
      return Tensor.of(
          View.scalar((long) label(Form.of(value).bound().get(0)).extent()), List.of());
    }
    if (value.isConstant()) {
      return new Tensor(value.element(), slotsOf(value), 0, Map.of());
    }
    Tensor positions = allocate(ElementType.I64, List.of(label(value)));
    Arrays.setAll((long[]) positions.array(), position -> position);
    return label(value).extent() == 0 ? Tensor.zero(ElementType.I64) : positions;
  }

  private static Object slotsOf(Node constant) {
    return switch (constant.element()) {
      case BOOL -> new boolean[] {constant.longValue() != 0};
      case I64 -> new long[] {constant.longValue()};
      case F32 -> new float[] {(float) constant.doubleValue()};
      case F64 -> new double[] {constant.doubleValue()};
      case C128 ->
          new double[] {((Complex) constant.value()).re(), ((Complex) constant.value()).im()};
    };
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

  /** Copies a tensor into the row-major order of some labels, unless it is in that order. */
  View packed(Tensor tensor, List<Label> order) {
    View view = tensor.along(order);
    context.limits().require(Limit.ELEMENTS, Extents.size(view.shape()));
    return view.isContiguous() ? view : view.copy();
  }
}
